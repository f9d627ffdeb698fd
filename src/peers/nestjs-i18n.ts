// Words a message as the exception filter of nestjs-i18n does, with the app's own files and its own copy of the package.
import { readdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import { readJsonFile } from '../files/json-file.js';
import { isFile, isFolder, shown } from '../files/paths.js';
import { requireFrom } from '../files/require-from.js';
import { fileOf } from '../lift/closure/origin.js';
import { installedFolder } from '../lift/libraries/installed.js';
import { isKeyWithArguments, withoutTranslation } from '../rules/message-keys.js';
import { RulecastError } from '../schema/error.js';
import { exportingFiles } from './load-peer.js';

/** As given to `I18nModule.forRoot`. */
export interface I18nOptions {
  /** The folder of languages, looked for from each model's file upwards. Default: `i18n` or `src/i18n` in its package. */
  path?: string;
  /** The language of the validators' own messages. Default: `'en'`. */
  fallbackLanguage?: string;
}

interface Service {
  translate(key: string, options: { lang: string; args: object }): unknown;
}

type Table = Record<string, unknown>;

export const mayBeKey = (message: string): boolean =>
  /^[\w-]+(\.[\w-]+)+$/.test(message) || isKeyWithArguments(message);

/** The folders and files that have been read, for a watcher. */
export const translationPaths = new Set<string>();

export class Translations {
  readonly languages: string[];
  private readonly service: Service;

  /** Nothing where the app has no such files, or not the package. `known` saves reading a folder again. */
  static of(
    model: Function,
    options: I18nOptions = {},
    known = new Map<string, Translations>(),
  ): Translations | undefined {
    const home = dirname(exportingFiles.get(model) ?? fileOf(model) ?? resolve('package.json'));
    const folder = findFolder(home, options);
    const installed = folder && installedFolder(home, 'nestjs-i18n');
    if (!installed) return undefined;
    if (!known.has(folder)) known.set(folder, new Translations(folder, options.fallbackLanguage ?? 'en', installed));
    return known.get(folder);
  }

  private constructor(
    readonly folder: string,
    readonly fallbackLanguage: string,
    packageFolder: string,
  ) {
    // Under pnpm the folder is a link, and the package's dependencies are beside its target.
    const require = requireFrom(join(realpathSync(packageFolder), 'package.json'));
    const read = (file: string) => (file.endsWith('.json') ? readJsonFile(file) : readYaml(file, require)) as Table;
    const names = namesIn(folder);
    this.languages = names.filter((name) => /^[\w-]+$/.test(name) && isFolder(join(folder, name)));
    if (!this.languages.includes(fallbackLanguage)) {
      throw new RulecastError(
        `${shown(folder)} has no language "${fallbackLanguage}". Set i18n.fallbackLanguage to the one that I18nModule is given.`,
      );
    }
    const shared = names.filter((name) => FILES.test(name)).map((name) => read(join(folder, name)));
    const tables = this.languages.map((name) => [name, Object.assign(readFolder(join(folder, name), read), ...shared)]);
    const { of } = require('rxjs');
    const { I18nService } = require(packageFolder);
    const options = { fallbackLanguage, formatter: require('string-format') };
    this.service = new I18nService(options, of(Object.fromEntries(tables)), of(this.languages), {
      error() {},
      warn() {},
    });
  }

  /** The sentence for a message that is a key. `error` has the `property` and whatever else is known of the failure. */
  sentenceFor(message: string, error: object, lang = this.fallbackLanguage): string | undefined {
    const [key = '', json] = message.split('|');
    try {
      const { constraints, ...given } = JSON.parse(json ?? '{}') as Table;
      const sentence = this.service.translate(key, {
        lang,
        args: { ...error, ...given, constraints: { ...Object(constraints) } },
      });
      return typeof sentence === 'string' && sentence !== key ? sentence : undefined;
    } catch {
      return undefined;
    }
  }
}

/** Rewords the server's messages for one model. No key with its arguments gets through, as those hold the value. */
export function messageWording(model: Function, options: I18nOptions | undefined) {
  let found: [Translations | undefined] | undefined;
  return (message: string, property: string): string => {
    if (!mayBeKey(message)) return message;
    const [translations] = (found ??= [Translations.of(model, options)]);
    const sentence = translations?.sentenceFor(message, { property, value: undefined });
    return sentence ?? (isKeyWithArguments(message) ? withoutTranslation(property) : message);
  };
}

function findFolder(home: string, { path, fallbackLanguage }: I18nOptions): string | undefined {
  // A folder that nobody named may hold code, or another library's files.
  const fits = (folder: string) => isFolder(path || fallbackLanguage ? folder : join(folder, 'en'));
  for (let folder = home; ; folder = dirname(folder)) {
    const found = (path ? [path] : ['i18n', 'src/i18n']).map((name) => resolve(folder, name)).find(fits);
    if (found) return found;
    const isTop = dirname(folder) === folder;
    if (!path && (isTop || isFile(join(folder, 'package.json')))) return undefined;
    if (isTop)
      throw new RulecastError(`i18n.path: there is no folder "${path}" in or above ${shown(home)}. Correct it.`);
  }
}

const FILES = /\.(json|ya?ml)$/;

function namesIn(folder: string): string[] {
  const names = readdirSync(folder).sort();
  for (const name of ['', ...names]) translationPaths.add(join(folder, name));
  return names;
}

/** A file's name is the first part of its keys, and so is a subfolder's. */
function readFolder(folder: string, read: (file: string) => Table): Table {
  const table: Record<string, Table> = {};
  for (const name of namesIn(folder)) {
    const path = join(folder, name);
    const content = isFolder(path) ? readFolder(path, read) : FILES.test(extname(name)) ? read(path) : undefined;
    const [prefix = ''] = name.split('.');
    if (content) table[prefix] = { ...table[prefix], ...content };
  }
  return table;
}

function readYaml(file: string, require: NodeJS.Require): unknown {
  const { dependencies } = require('./package.json');
  const parse = dependencies.yaml ? require('yaml').parse : require('js-yaml').load;
  try {
    return parse(readFileSync(file, 'utf8'));
  } catch (error) {
    throw new RulecastError(
      `${shown(file)} is not valid YAML: ${(error as Error).message.split('\n')[0]}. Correct it.`,
    );
  }
}
