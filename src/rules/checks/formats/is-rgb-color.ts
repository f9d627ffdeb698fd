import rgbColor from '#validator/isRgbColor';
import type { Check } from '../../check.js';
import { onText } from './on-text.js';

export const isRgbColor: Check = (value, includePercentValues) => onText(rgbColor)(value, { includePercentValues });
