import { basename } from 'node:path';
import { textHash } from '../files/hash.js';
import { readJsonFile } from '../files/json-file.js';
import type { OutputFolder } from '../files/output.js';
import { fold, isFolder, shown } from '../files/paths.js';
import { checkSchemas, schemaFilesIn } from '../files/read-schema-folder.js';
import { readText } from '../files/text.js';
import type { Schema } from '../schema/document.js';
import { formatSchema } from '../schema/format.js';

// Ownership is read from the text and not from parsed JSON, so that a file with merge conflicts is still replaced.

/** The schemas, with the listing that lets a static host serve them. */
export function schemaFolder(path: string, schemas: Schema[]): OutputFolder {
  const files = new Map<string, string>();
  const models = schemas.map((schema) => {
    const [url, text] = [`${schema.title}.schema.json`, formatSchema(schema)];
    files.set(url, text);
    return `    { "name": "${schema.title}", "url": "${url}", "hash": "${textHash(text)}" }`;
  });
  files.set('index.json', `{\n  "models": [\n${models.join(',\n')}\n  ]\n}\n`);

  const owns = (name: string, text: string) => {
    if (name === 'index.json') return /"url":\s*"[^"]+\.schema\.json",\s*"hash":\s*"[\da-f]{64}"/.test(text);
    const titles = [...text.matchAll(/"title":\s*"([^"]*)"/g)].map(([, title]) => `${title}.schema.json`);
    return text.includes('"x-rulecast"') && (titles[0] === name || (files.has(name) && titles.includes(name)));
  };
  return { path, option: 'schemas', files, names: /^index\.json$|\.schema\.json$/, owns };
}

/** Adds the folder's other schemas. Nothing tells which models a file that failed to load holds, so none is dropped. */
export function withEarlier(schemas: Schema[], path: string): Schema[] {
  const { files, owns } = schemaFolder(path, schemas);
  const fresh = new Set([...files.keys()].map(fold));
  const earlier = (isFolder(path) ? schemaFilesIn(path) : [])
    .filter((file) => !fresh.has(fold(basename(file))) && owns(basename(file), readText(file)))
    .map((file) => ({ json: readJsonFile(file), source: shown(file) }));
  return checkSchemas([...schemas.map((json) => ({ json, source: json.title })), ...earlier]);
}
