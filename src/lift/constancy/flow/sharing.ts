// Follows an object between modules. Names are matched first, so a barrel that passes them on needs no reading.
import { isObject } from '../../closure/known.js';
import { memberIn } from '../live-values.js';
import { WHOLE, type Import } from '../scripts/module-links.js';
import type { ProjectScripts } from '../scripts/project-scripts.js';
import { stemOf } from '../scripts/script-index.js';
import type { Script } from '../scripts/script.js';
import { ANY, step, under, type Held } from './held.js';
import type { Flow } from './trail.js';

/** Follows an export to all that import it. `exporter` is absent where any module may be the one. */
export function share(flow: Flow, name: string, held: Held, exporter: Script | undefined): void {
  if (!flow.isNew(exporter, held, `export ${name}`)) return;
  const modules = name === WHOLE ? [held, under('default', held)] : [under(name, held)];
  for (const script of importersOf(flow.scripts, name, held, exporter)) {
    const trail = { script, held, isPast: false };
    if (!script.isReadable) flow.write(ANY, trail);
    for (const site of script.links.imports.values()) {
      if (name !== WHOLE && site.name !== WHOLE && site.name !== name) continue;
      if (!mayGive(flow.scripts, site, script, { name, held, exporter })) continue;
      const variable = site.specifier !== undefined && script.tree.variableOf(site.node);
      for (const imported of site.name === WHOLE ? modules : modules.flatMap((module) => step(module, site.name))) {
        if (variable) flow.variable(variable, { ...trail, held: imported });
        else flow.expression(site.node, { ...trail, held: imported });
      }
    }
  }
}

/** Follows what an import is known to hold back to the module that declares it, and from there to its other users. */
export function traceImport(flow: Flow, { specifier, name }: Import, held: Held, importer: Script): void {
  const from = specifier === undefined ? importer : flow.scripts.supply.resolve(specifier, importer);
  traceExport(flow, name, held, from ?? undefined);
}

export function traceExport(flow: Flow, name: string, held: Held, from: Script | undefined): void {
  if (!flow.isNew(from, held, `import ${name}`)) return;
  const exporter = from?.isBarrel ? undefined : from;
  share(flow, name, held, exporter);
  for (const script of exporter ? [exporter] : flow.scripts.mentioning(name)) {
    if (
      held.path.length === 0 &&
      (!mayExport(script, name, held.object) || script.mentions.onlyReads(name, held.object))
    )
      continue;
    for (const [node, exported] of script.links.exports) {
      if (exported !== name) continue;
      const imported = script.importAt(node);
      const variable = script.tree.variableOf(node);
      if (imported) traceImport(flow, imported, held, script);
      else if (variable) flow.variable(variable, { script, held, isPast: script.source.isLoaded });
    }
  }
}

/** Whether a live value may be a script's export of this name. */
export function mayExport({ source }: Script, name: string, value: unknown): boolean {
  const exports = source.exports?.();
  if (!isObject(exports)) return source.isLoaded;
  return Object.is(name === WHOLE ? exports : memberIn(exports, name), value);
}

function importersOf(scripts: ProjectScripts, name: string, held: Held, exporter: Script | undefined): Set<Script> {
  const naming = exporter ? scripts.mentioning(stemOf(exporter.source.file)) : [];
  if (name === WHOLE || name === 'default') return new Set(exporter ? [exporter, ...naming] : []);
  const mayUse = ({ mentions }: Script) => held.path.length > 0 || !mentions.onlyReads(name, held.object);
  return new Set([...scripts.mentioning(name).filter(mayUse), ...naming.filter(({ exportsModule }) => exportsModule)]);
}

interface Shared {
  name: string;
  held: Held;
  exporter: Script | undefined;
}

function mayGive(scripts: ProjectScripts, { specifier }: Import, importer: Script, shared: Shared): boolean {
  const { name, held, exporter } = shared;
  const target = specifier === undefined ? importer : scripts.supply.resolve(specifier, importer);
  if (target === null) return !exporter;
  if (target && target.source.file === exporter?.source.file) return true;
  if (name === WHOLE || name === 'default') return !target && stemOf(specifier!) === stemOf(exporter!.source.file);
  if (!target) return true;
  if (held.path.length === 0 && isObject(target.source.exports?.())) return mayExport(target, name, held.object);
  return target.isBarrel || (!exporter && target.source.isLoaded);
}
