import uuid from '#validator/isUUID';
import type { Check } from '../../check.js';
import { onText } from './on-text.js';

export const isUuid: Check = (value, versions) => [versions].flat().some((version) => onText(uuid)(value, version));
