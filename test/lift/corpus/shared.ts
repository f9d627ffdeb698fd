export enum Kind {
  Person = 'person',
  Company = 'company',
}

export enum Level {
  Low,
  High,
}

export const CONFIG = {
  apiKey: 'SECRET-api-key',
  limits: { name: 5, tags: 2, token: 'SECRET-token' },
  strict: true,
  countries: ['DE', 'FR'],
};

export const LENGTHS: Record<string, number> = { DE: 5, FR: 3, person: 1 };
export const SLUG = /^[a-z]+(-[a-z]+)*$/;
export const BUSINESS_KINDS = new Set<unknown>([Kind.Company, 'charity']);

export function squeeze(text) {
  return text.trim().replace(/\s+/g, ' ');
}

export const toTitle = (text) => squeeze(text).replace(/\b\w/g, (letter) => letter.toUpperCase());

export function getConfig() {
  return CONFIG;
}

export class Text {
  static readonly MAX = 4;
  static readonly KEY = 'SECRET-static';

  static clip(value) {
    return value.slice(0, this.MAX);
  }
}

export class Refusal extends TypeError {}

export let counter = 0;
export function count() {
  counter++;
}

export const registry = new Set<unknown>();
export const settings = { max: 3, min: 1 };

export default { max: 7, password: 'SECRET-default' };
