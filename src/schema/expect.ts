// Small checkers for data from outside. Each throws a `Mismatch` that says where the data is wrong.
import { isRecord } from './json.js';

export class Mismatch extends Error {
  constructor(
    readonly at: string,
    message: string,
    /** For an unknown key: the key, and those that are known. */
    readonly unknown?: { key: string; known: string[] },
  ) {
    super(message);
  }
}

export type Expect = (value: unknown, at: string) => void;

export const satisfying =
  (test: (value: unknown) => unknown, wanted: string): Expect =>
  (value, at) => {
    if (!test(value)) throw new Mismatch(at, `must be ${wanted}`);
  };

export const text = satisfying((value) => typeof value === 'string', 'a string');
export const flag = satisfying((value) => typeof value === 'boolean', 'true or false');
export const anyObject = satisfying(isRecord, 'an object');

export const oneOf = (...choices: unknown[]): Expect =>
  satisfying((value) => choices.includes(value), choices.map((choice) => JSON.stringify(choice)).join(' or '));

export const listOf =
  (item: Expect): Expect =>
  (value, at) => {
    if (!Array.isArray(value)) throw new Mismatch(at, 'must be an array');
    for (let index = 0; index < value.length; index++) item(value[index], `${at}[${index}]`);
  };

export const texts = listOf(text);

export const recordOf =
  (item: Expect): Expect =>
  (value, at) => {
    anyObject(value, at);
    for (const [key, member] of Object.entries(value as object)) item(member, `${at}.${key}`);
  };

/** An object with no keys but these, each of which may be missing unless it is `required`. */
export const objectOf =
  (members: Record<string, Expect>, ...required: string[]): Expect =>
  (value, at) => {
    anyObject(value, at);
    const object = value as Record<string, unknown>;
    for (const key of Object.keys(object)) {
      if (!Object.hasOwn(members, key)) {
        throw new Mismatch(at, `has the unknown key ${JSON.stringify(key)}`, { key, known: Object.keys(members) });
      }
      if (object[key] !== undefined) members[key]!(object[key], at ? `${at}.${key}` : key);
    }
    for (const key of required) if (object[key] === undefined) members[key]!(undefined, at ? `${at}.${key}` : key);
  };
