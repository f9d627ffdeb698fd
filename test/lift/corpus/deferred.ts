// Functions that must stay on the server, each with its reason.
import { plainToInstance } from 'class-transformer';
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import './meddler.js';
import { CONFIG, counter, registry, settings, Text } from './shared.js';

let calls = 0;
const seen = new Map();
const nested = { list: [1] };
const tally = {
  total: 0,
  bump() {
    this.total++;
  },
};
const CURSOR = /a/g;
const env = process.env;
const clock = {
  get now() {
    return Date.now();
  },
};
const users = new (class Users {
  names = ['a'];
})();
const isEmail = plainToInstance;
const fetchName = async () => 'a';
const bound = ((value) => value).bind(null);

export function touch(key) {
  const { list } = nested;
  list.push(key);
  seen.set(key, ++calls);
}

export const deferred: [(...args) => unknown, string][] = [
  [async (value) => value, 'is asynchronous'],
  [(value) => Promise.resolve(value), 'is asynchronous'],
  [() => fetchName(), 'calls the asynchronous function fetchName'],
  [() => calls, 'reads the mutable variable calls, which deferred changes'],
  [(value) => seen.has(value), 'reads the mutable variable seen, which deferred changes'],
  [(value) => nested.list.includes(value), 'reads the mutable variable nested.list, which deferred changes'],
  [() => tally.total, 'reads the mutable variable tally.total, which deferred changes'],
  [() => counter, 'reads the mutable variable counter, which shared changes'],
  [(value) => registry.has(value), 'reads the mutable variable registry, which meddler changes'],
  [(value) => value < settings.max, 'reads the mutable variable settings.max, which meddler changes'],
  [(value) => CURSOR.test(value), 'searches with CURSOR, whose g or y flag makes it remember earlier calls'],
  [() => process.env.MODE, 'reads process.env.MODE'],
  [(value) => env.LIST.split(',').includes(value), 'reads process.env.LIST'],
  [() => Math.random() > 0.5, 'uses randomness'],
  [() => randomUUID(), 'calls randomUUID from node:crypto'],
  [(value) => readFileSync(value), 'calls readFileSync from node:fs'],
  [(value) => console.log(value), 'does I/O through console.log'],
  [(value) => plainToInstance(Object, value), 'calls plainToInstance from the package class-transformer'],
  [(value) => isEmail(value, value), 'calls isEmail from the package class-transformer'],
  [(value) => value.toLocaleLowerCase(), 'depends on the locale (toLocaleLowerCase)'],
  [(value) => value.save(), 'calls the method save, which is not a pure built-in one'],
  [(value) => value.constructor.name, 'reads the member constructor'],
  [(value) => value instanceof Text, 'tests for an instance of Text'],
  [() => new Text(), 'constructs Text'],
  [() => clock.now, 'reads the getter clock.now'],
  [(value) => users.names.includes(value), 'uses users, an instance of Users'],
  [(value) => bound(value), 'calls the native or bound function bound'],
  [
    (value) => {
      const made = { inner: {} };
      made.inner.list = value;
      made.inner.list.push(1);
    },
    'changes a value that it is given',
  ],
  [({ obj }) => (obj.name = 1), 'changes a value that it is given'],
  [({ value }) => [...value][0].push(1), 'changes a value that it is given'],
  [({ value }) => value.forEach((item) => delete item.id), 'changes a value that it is given'],
  [
    (value) => (value ?? CONFIG).limits,
    'passes the whole of CONFIG around, so the members that it reads cannot be told',
  ],
  [
    (value) => {
      try {
        return JSON.parse(value);
      } catch (error) {
        return error.message;
      }
    },
    'reads a caught error, whose text differs between engines',
  ],
];
