import type { Check } from '../../check.js';
import { contains } from './contains.js';

export const notContains: Check = (value, seed) => typeof value === 'string' && !contains(value, seed);
