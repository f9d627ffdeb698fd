import byteLength from '#validator/isByteLength';
import type { Check } from '../../check.js';
import { onText } from './on-text.js';

export const isByteLength: Check = (value, min, max) => onText(byteLength)(value, { min, max });
