import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readSchema } from '../keywords/read.js';
import type { Schema } from '../schema/document.js';
import { RulecastError } from '../schema/error.js';
import { readJsonFile } from './json-file.js';
import { byCodeUnit, fold, isFile, isFolder, shown } from './paths.js';
import { requireReadAccess } from './permissions.js';

/** A schema from outside, and how messages name the place that it came from. */
export interface Sourced {
  json: unknown;
  source: string;
}

/** The schemas in a folder that `generate` wrote, checked and sorted by name. */
export function readSchemaFolder(folder: string): Schema[] {
  requireReadAccess(folder);
  if (!isFolder(folder) && !isFile(folder)) {
    throw new RulecastError(
      `The schema folder ${shown(folder)} does not exist. Correct the path, or run "rulecast generate" on the server.`,
    );
  }
  const files = schemaFilesIn(folder);
  if (files.length === 0) {
    throw new RulecastError(
      `${shown(folder)} holds no *.schema.json file. Name the folder that "rulecast generate" writes schemas to.`,
    );
  }
  return checkSchemas(files.map((file) => ({ json: readJsonFile(file), source: shown(file) })));
}

/** The path may also be one schema's. */
export function schemaFilesIn(path: string): string[] {
  if (!isFolder(path)) return [path];
  const names = readdirSync(path).filter((name) => /^[^.].*\.schema\.json$/.test(name));
  return names.sort().map((name) => join(path, name));
}

/** Refuses a schema that is malformed, and two that would share a file. */
export function checkSchemas(found: Sourced[]): Schema[] {
  const sources = new Map<string, string>();
  const schemas = found.map(({ json, source }) => {
    readSchema(json, source);
    const schema = json as Schema;
    const key = fold(schema.title);
    const rival = sources.get(key);
    if (rival)
      throw new RulecastError(
        `${source} is titled "${schema.title}", and so takes the file of ${rival}. Rename or remove the model.`,
      );
    sources.set(key, source);
    return schema;
  });
  return schemas.sort((a, b) => byCodeUnit(a.title, b.title));
}
