import ip from '#validator/isIP';
import type { Check } from '../../check.js';
import { onText } from './on-text.js';

export const isIp: Check = (value, version) => onText(ip)(value, version ? String(version) : undefined);
