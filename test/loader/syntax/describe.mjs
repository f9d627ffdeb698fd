// Runs inside a test's project. Puts all that a server can observe of a module into plain data.
import 'reflect-metadata';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const rules = require('class-validator').getMetadataStorage().validationMetadatas;
const transformer = require('class-transformer/cjs/storage').defaultMetadataStorage;
const isClass = (value) => typeof value === 'function' && /^class\b/.test(Function.prototype.toString.call(value));

/** The keys that each target has metadata for, which reflect-metadata does not list. */
const keysOf = new WeakMap();
const { defineMetadata } = Reflect;
Reflect.defineMetadata = (name, value, target, key) => {
  keysOf.set(target, new Set(keysOf.get(target)).add(key));
  defineMetadata(name, value, target, key);
};
Reflect.metadata = (name, value) => (target, key) => Reflect.defineMetadata(name, value, target, key);

/** A value on one line. */
export function brief(value) {
  if (typeof value === 'function') return isClass(value) || /^[A-Z]/.test(value.name) ? `<${value.name}>` : 'function';
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(brief).join(', ')}]`;
  return `{${members(value).join(', ')}}`;
}

function members(object, ignored = []) {
  return Reflect.ownKeys(object)
    .filter((key) => !ignored.includes(key))
    .map((key) => {
      const { value, get, set, enumerable } = Object.getOwnPropertyDescriptor(object, key);
      const held = get || set ? `${get ? 'get' : ''}${set ? 'set' : ''}` : brief(value);
      return `${enumerable ? '' : 'hidden '}${String(key)}: ${held}`;
    });
}

const designOf = (target) =>
  [...(keysOf.get(target) ?? [])].flatMap((key) =>
    Reflect.getOwnMetadataKeys(target, key)
      .filter((name) => name.startsWith('design:'))
      .sort()
      .map((name) => `${String(key)} ${name} ${brief(Reflect.getOwnMetadata(name, target, key))}`),
  );

function describeClass(type) {
  const parent = Object.getPrototypeOf(type);
  const transforms = (kind) => [...(transformer[`_${kind}Metadatas`].get(type) ?? [])];
  return {
    // What tsc calls a default export that has no name depends on its version and its target.
    name: type.name.replace('default_1', 'default'),
    rules: (rules.get(type) ?? []).map((rule) => brief([rule.propertyName, rule.name ?? rule.type, rule.constraints])),
    types: transforms('type').map(([key, { reflectedType, typeFunction }]) =>
      brief([key, reflectedType, typeFunction()]),
    ),
    transforms: ['transform', 'expose', 'exclude'].map((kind) => brief(transforms(kind).map(([key]) => key))),
    design: designOf(type.prototype),
    staticDesign: designOf(type),
    // Below ES2022, tsc leaves out a static field that has no initialiser.
    statics: members(type, ['length', 'name', 'prototype']).filter((member) => !member.endsWith(': undefined')),
    prototype: members(type.prototype, ['constructor']).sort(),
    instance: members(new type()),
    parent: isClass(parent) ? describeClass(parent) : parent.name,
  };
}

export async function describe(pending) {
  const value = await pending;
  if (isClass(value)) return describeClass(value);
  if (Array.isArray(value)) return Promise.all(value.map(describe));
  if (typeof value !== 'object' || value === null) return brief(value);
  const entries = [];
  for (const key of Object.keys(value)) entries.push([key, await describe(value[key])]);
  return entries;
}

/** A module's exports by name, and what it logged. An error is a result too. */
export async function observe(load, log) {
  log.length = 0;
  try {
    const module = await load();
    const exports = {};
    for (const key of Object.keys(module).sort()) exports[key] = await describe(module[key]);
    return { exports, log: log.map(brief) };
  } catch (error) {
    return { error: error.message };
  }
}
