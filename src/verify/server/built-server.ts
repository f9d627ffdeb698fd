import { shown } from '../../files/paths.js';
import { decoratedClasses } from '../../peers/interception.js';
import { exportingFiles } from '../../peers/load-peer.js';
import type { ModelClass } from '../../peers/options.js';
import type { PipeClass } from '../../peers/pipeline-public.js';
import { decoratedClassNamed } from '../../peers/validator-storage.js';
import { RulecastError } from '../../schema/error.js';
import type { Compilation } from '../build/build.js';
import { loadBuild, type Exports } from './load-build.js';
import { ModelServer, type Answer, type Question, type Setup } from './model-server.js';
import { loadPipe, type NestPackage } from './nest-pipe.js';
import type { Outline } from './outline.js';
import { withClasses } from './target-maps.js';

/** Where the loader found a model. */
export interface ModelPlace {
  name: string;
  className: string;
  file: string;
}

/** Holds the project's own build, in a process that Rulecast's compiler has never run in. */
export class BuiltServer {
  private readonly models = new Map<string, ModelClass>();
  private Pipe: PipeClass | undefined;
  private chosen: ModelServer | undefined;

  async load(build: Compilation, sources: string[], places: ModelPlace[], nest?: NestPackage): Promise<void> {
    const loaded = await loadBuild(build, sources);
    for (const place of places) {
      const file = build.outputs.get(place.file) ?? place.file;
      const model = findExport(loaded.get(place.file), place) ?? decoratedClassNamed(place.className);
      if (!model) throw new RulecastError(`${shown(file)} does not export ${place.name}.`);
      exportingFiles.set(model, file);
      this.models.set(place.name, model);
    }
    this.Pipe = nest && (await loadPipe(nest));
  }

  choose(setup: Setup): Map<number, Outline> {
    this.chosen?.close();
    const model = this.models.get(setup.name)!;
    this.chosen = new ModelServer(model, withClasses(setup, [model, ...decoratedClasses(model)]), this.Pipe);
    return this.chosen.outlines;
  }

  ask(question: Question): Promise<Answer[]> {
    return this.chosen!.ask(question);
  }
}

/** A model is named after an export or a class, with more of its path in front where two share a name. */
function findExport(exports: Exports | undefined, { name, className }: ModelPlace): ModelClass | undefined {
  const all = typeof exports === 'function' ? { default: exports } : (exports ?? {});
  const classes = Object.entries(all).filter((entry): entry is [string, ModelClass] => typeof entry[1] === 'function');
  const namesakes = classes.filter(([, type]) => type.name === className).sort(([a], [b]) => b.length - a.length);
  const found =
    classes.find(([key]) => key === name) ??
    namesakes.find(([key]) => name.toLowerCase().includes(key.toLowerCase())) ??
    namesakes[0] ??
    classes.find(([key]) => key === 'default');
  return found?.[1];
}
