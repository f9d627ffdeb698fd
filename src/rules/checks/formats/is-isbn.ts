import isbn from '#validator/isISBN';
import type { Check } from '../../check.js';
import { onText } from './on-text.js';

export const isIsbn: Check = (value, version) => onText(isbn)(value, version ? String(version) : undefined);
