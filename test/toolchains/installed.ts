import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { askServer } from '../support/oracle.js';
import { Booking, Member, Payment, Signup, Team, Trial } from './projects/server/models.js';

const { TOOLCHAINS_FOLDER: folder, PATH, NODE_ENV: _, JEST_WORKER_ID: __, ...inherited } = process.env;
const ENV = {
  ...inherited,
  PATH: join(folder, 'node_modules/.bin') + delimiter + PATH,
  NEXT_TELEMETRY_DISABLED: '1',
};

/** The installed copy of one folder of projects/. */
export function installed(name) {
  const path = (file) => join(folder, name, file);
  return {
    path,
    read: (file) => readFileSync(path(file), 'utf8'),
    write: (file, text) => writeFileSync(path(file), text),
    /** All that a command prints. It throws unless the command exits with 0. */
    run([command, ...args], env = {}) {
      const options = { cwd: path('.'), env: { ...ENV, ...env }, encoding: 'utf8', timeout: 500_000 };
      const { status, error, stdout, stderr } = spawnSync(command, args, options);
      if (status !== 0) throw new Error(`${command} ${args.join(' ')}\n${error ?? stdout + stderr}`);
      return stdout + stderr;
    },
  };
}

export const GENERATE = ['rulecast', 'generate', '--from', '../server/schemas'];

const INPUTS = {
  Signup: [
    {},
    { name: 'Al', email: ' al@example.com ' },
    { name: 'Al', email: 'ål@example.com' },
    { name: 'Acme Ltd', email: 'al@', vatNumber: 'GB1' },
  ],
  Payment: [
    { card: '4111111111111111', phone: '+31201234567', mobile: '0612345678' },
    { card: '4111111111111112', phone: '+3120', mobile: '0201234567' },
  ],
  Team: [
    {
      founded: '2031-12-25',
      seats: 3,
      office: { city: 'Delft' },
      members: [{ role: 'lead', phone: '%2B31201234567' }],
    },
    { founded: 'soon', seats: 1.5, office: { city: 'D' }, members: [{ role: 'boss', leads: [{ office: {} }] }] },
  ],
  Member: [{ role: 'guest', leads: [{ members: [{ role: 'boss' }] }] }],
};

export const MODELS = Object.keys(INPUTS);

export const serverMessages = async (name, input) =>
  (await askServer({ Booking, Member, Payment, Signup, Team, Trial }[name], input)).map(({ message }) => message);

/** Inputs of these models, each as the model's name, the input and class-validator's messages. */
export function casesOf(...names) {
  const withVerdict = async (name, input) => [name, input, await serverMessages(name, input)];
  return Promise.all(names.flatMap((name) => INPUTS[name].map((input) => withVerdict(name, input))));
}

/** Runs a script that binds `validators` in Node, and compares them with class-validator. */
export async function expectVerdictsInNode(project, script, env = {}) {
  const cases = await casesOf(...MODELS);
  project.write(
    'verdicts.mjs',
    `${script}
    const judge = ([name, input]) => [name, input, validators[name].validate(input).issues.map(({ message }) => message)];
    console.log(JSON.stringify(${JSON.stringify(cases)}.map(judge)));`,
  );
  expect(JSON.parse(project.run([process.execPath, 'verdicts.mjs'], env))).toEqual(cases);
}
