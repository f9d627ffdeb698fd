import { isDeepStrictEqual } from 'node:util';
import { Lifter } from '../lift/index.js';
import { MetadataIndex } from '../peers/validator-storage.js';
import { construct, type Construction } from './construct.js';
import type { ServerOptions } from './options.js';
import { otherStarts, StartComparison, type Parts } from './other-starts.js';
import { EnvironmentGuard } from './privacy/environment.js';
import type { ModelReader } from './read/model.js';

/** What the exports of one run share. */
export class ExportRun {
  readonly lifter: Lifter;
  readonly index = new MetadataIndex();
  readonly environment: EnvironmentGuard;
  readonly starts: StartComparison;
  /** The `serverOnly` entries that named a rule. */
  readonly usedEntries = new Set<string>();
  private readonly exportNames = new Map<Function, string[]>();
  private readonly constructions = new Map<Function, Construction>();
  private readonly readers: [settings: unknown, readers: Map<Function, ModelReader>][] = [];

  /** `parts` gets all that the run carries, for a comparison with other starts. */
  constructor(
    models: Record<string, Function>,
    readonly options: ServerOptions,
    parts?: Parts,
  ) {
    this.lifter = new Lifter(options.libraries);
    this.starts = new StartComparison(otherStarts.get(Object.values(models)[0]!), parts);
    this.environment = new EnvironmentGuard(options.allowEnv, Object.values(models));
    for (const [name, model] of Object.entries(models))
      this.exportNames.set(model, [...(this.exportNames.get(model) ?? []), name]);
  }

  /** The names that the config can call a class by. */
  namesOf(model: Function): string[] {
    return [...(this.exportNames.get(model) ?? []), model.name];
  }

  /** The readers that the documents with these settings share. Starts are compared document by document, and share none. */
  readersUnder(settings: unknown): Map<Function, ModelReader> {
    const [, known] = this.readers.find(([other]) => isDeepStrictEqual(other, settings)) ?? [];
    const readers = known ?? new Map<Function, ModelReader>();
    if (!known && this.starts.isAlone) this.readers.push([settings, readers]);
    return readers;
  }

  construct(model: Function): Construction {
    const construction = this.constructions.get(model) ?? construct(model);
    this.constructions.set(model, construction);
    return construction;
  }
}
