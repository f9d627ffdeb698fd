import type { Check } from '../../check.js';
import { isLatLong } from './is-lat-long.js';

const isCoordinate = (value: unknown) => typeof value === 'number' || typeof value === 'string';
export const isLatitude: Check = (value) => isCoordinate(value) && isLatLong(`${value},0`);
export const isLongitude: Check = (value) => isCoordinate(value) && isLatLong(`0,${value}`);
