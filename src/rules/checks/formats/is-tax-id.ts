import taxID from '#validator/isTaxID';
import type { Check } from '../../check.js';
import { onText } from './on-text.js';

export const isTaxId: Check = (value, locale) => onText(taxID)(value, locale || 'en-US');
