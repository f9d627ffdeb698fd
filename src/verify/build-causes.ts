// Why the build has other classes than the loader made.
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { shown } from '../files/paths.js';
import { fileOf } from '../lift/closure/origin.js';
import { Builds } from '../loader/build-settings.js';
import { Builders } from '../loader/builders.js';
import { Tsconfigs } from '../loader/tsconfig.js';
import { lineageOf } from '../peers/validator-storage.js';
import type { Finding } from './agreement.js';
import { stalenessOf, type Build, type Notice } from './build/build.js';
import { NO_RULE, textOf, type Difference } from './differences.js';

export interface BuildCause extends Notice {
  code: 'stale-build' | 'swagger-plugin' | 'swc' | 'tsconfig' | 'loader';
}

/** What the loader made of one model. */
export interface Compiled {
  /** The model's class, and those nested in it. */
  classes: Function[];
  config: { root: string; tsconfig?: string };
  differences: Difference[];
}

const USE_OUTPUT = 'Point "models" at the compiled output';

/** `issues` are those that only one side reports. */
export function buildCause(issues: Finding[], build: Build, { classes, config, differences }: Compiled): BuildCause {
  if (build.staleSince) return { code: 'stale-build', ...stalenessOf(build) };

  const keys = new Set(issues.flatMap(({ path }) => path));
  const related = differences.filter(({ key }) => keys.has(key));
  const suspects = related.length > 0 ? related : differences;
  const sources = [...new Set(classes.flatMap(lineageOf).flatMap((type) => fileOf(type) ?? []))].filter(
    (file) => build.code.has(file) || build.outputs.has(file),
  );
  const scripts = sources.map((file) => build.code.get(file) ?? readFileSync(build.outputs.get(file)!, 'utf8')).join();

  const unruled = suspects.find(({ aspect, inLoader }) => aspect === 'decorators' && inLoader === NO_RULE);
  if (unruled && scripts.includes('_OPENAPI_METADATA_FACTORY')) {
    return {
      code: 'swagger-plugin',
      cause: `The CLI plugin of @nestjs/swagger lets PartialType see fields that have no decorator: ${textOf(unruled)}.`,
      mend: `${USE_OUTPUT}, or give the field a decorator such as @Allow().`,
    };
  }
  const emitted = suspects.find(({ aspect }) => aspect !== 'decorators');
  if (emitted && /\b_ts_decorate\b/.test(scripts)) {
    return {
      code: 'swc',
      cause: `The build is swc's, and Rulecast compiles as tsc does: ${textOf(emitted)}.`,
      mend: `${USE_OUTPUT}${emitted.aspect === 'types' ? ', or give the property a @Type' : ''}.`,
    };
  }
  const otherTsconfig = emitted && sources.map((file) => tsconfigCause(file, build, config, emitted)).find(Boolean);
  return (
    otherTsconfig ?? {
      code: 'loader',
      cause: `Rulecast's compiler made other classes than the build did${suspects[0] ? `: ${textOf(suspects[0])}` : ''}.`,
      mend: `${USE_OUTPUT}. Unless the build changes the models on purpose, please report this as a fault in Rulecast.`,
    }
  );
}

function tsconfigCause(
  file: string,
  build: Build,
  config: Compiled['config'],
  sign: Difference,
): BuildCause | undefined {
  const theirs = new Tsconfigs(new Set(), build.tsconfigs.get(file)).of(file);
  const ours = new Builders(new Tsconfigs(new Set(), config.tsconfig), new Set(), config.root).of(file).tsconfig;
  const builds = new Builds();
  // A tsconfig.build.json is another file, but seldom compiles a class differently.
  if (!theirs || isDeepStrictEqual(builds.of(file, theirs), builds.of(file, ours))) return undefined;
  const used = ours ? shown(ours.file) : 'none';
  return {
    code: 'tsconfig',
    cause: `The server compiles ${shown(file)} with ${shown(theirs.file)}, and Rulecast used ${used}: ${textOf(sign)}.`,
    mend: `Set "tsconfig" in the config to the server's, and run "rulecast generate".`,
  };
}
