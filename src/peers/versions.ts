import { RulecastError } from '../schema/error.js';
import { loadPeer } from './load-peer.js';

// class-validator 0.14.0 differs from 0.14.1 in `$value`, `@IsPhoneNumber` and `@IsNotEmptyObject`.
const SUPPORTED = {
  'class-validator': { versions: /^0\.(14\.[1-9]|15\.)/, words: '0.14.1 to 0.15', install: '0.15' },
  'class-transformer': { versions: /^0\.5\./, words: '0.5', install: '0.5' },
};

export const MIRRORED_PEERS = Object.keys(SUPPORTED) as (keyof typeof SUPPORTED)[];

/** Refuses a package unless Rulecast mirrors one of these copies of it. `place` says where a copy was found. */
export function requireSupported(name: keyof typeof SUPPORTED, copies: { version: string; place: string }[]): void {
  const { versions, words, install } = SUPPORTED[name];
  if (!copies[0] || copies.some(({ version }) => versions.test(version))) return;
  throw new RulecastError(
    `${name} ${copies[0].version} (${copies[0].place}) is not supported: Rulecast mirrors ${words}. ` +
      `Install ${name}@${install}.`,
  );
}

/** NestJS's forks stopped at class-validator 0.13 and class-transformer 0.4. */
export function forkError(name: keyof typeof SUPPORTED): RulecastError {
  const { words, install } = SUPPORTED[name];
  return new RulecastError(
    `@nestjs/${name} is not supported: it is a fork of an older ${name}, and Rulecast mirrors ${words}. ` +
      `Install ${name}@${install}, and import from it in the models and wherever the server validates them.`,
  );
}

/** Checks the copies that a model's file sees. */
export function checkVersionsFor(model: Function): void {
  for (const name of MIRRORED_PEERS) {
    const manifest = loadPeer<{ version: string }>(`${name}/package.json`, model);
    if (manifest) requireSupported(name, [{ version: manifest.version, place: `used by ${model.name}` }]);
  }
}
