// Decides which libraries generated code imports. The config chooses them: a schema can only ask.
import { exportsNeededBy, isPackageName, packageOf } from '../expression/imports.js';
import { SHIPPED } from '../expression/shipped.js';
import { inThisPackage } from '../files/own-files.js';
import { shown } from '../files/paths.js';
import type { Diagnostic } from '../introspect/report.js';
import { readSchema } from '../keywords/read.js';
import { importsIn } from '../keywords/without-imports.js';
import { installedFolder, loadAsImported, manifestIn } from '../lift/libraries/installed.js';
import { exportNamesOf } from '../lift/libraries/library-module.js';
import type { Settings } from '../project/settings.js';
import { textRunnerIn } from '../runtime/libraries/refusals.js';
import type { Schema } from '../schema/document.js';

/** What the schemas ask of one module. */
interface Demand {
  module: string;
  exports: Set<string>;
  serverVersions: Set<string>;
}

type Finding = Pick<Diagnostic, 'cause' | 'mend'>;

export function chooseLibraries(
  schemas: Schema[],
  settings: Settings,
): { libraries: string[]; warnings: Diagnostic[] } {
  const { libraries: listed = [], from, out } = settings;
  const refused = new Set<string>();
  const warnings = demandsOf(schemas).flatMap((demand): Diagnostic[] => {
    const { module } = demand;
    const isShipped = SHIPPED.has(module);
    const folder = installedFolder(isShipped ? inThisPackage('') : out, packageOf(module));
    // The exporter has vetted what comes straight from the models.
    const objection = isShipped || from === undefined ? undefined : objectionTo(demand, folder, settings);
    if (objection) refused.add(module);
    // Rulecast's own code stands in for lodash.
    const finding =
      objection ?? (folder && module !== 'lodash' ? versionFinding(demand, folder, isShipped) : undefined);
    return finding ? [{ code: objection ? 'missing-library' : 'package-versions', subject: module, ...finding }] : [];
  });
  return { libraries: listed.filter((module) => !refused.has(module)), warnings };
}

function demandsOf(schemas: Schema[]): Demand[] {
  const demands = new Map<string, Demand>();
  for (const schema of schemas.filter((it) => JSON.stringify(it).includes('["import",'))) {
    const document = readSchema(schema, schema.title);
    // A schema may come from anywhere, so only a well-formed name or version is looked up or shown.
    for (const wanted of importsIn(document).filter(({ module }) => isPackageName(module))) {
      const { module } = wanted;
      const demand = demands.get(module) ?? { module, exports: new Set(), serverVersions: new Set() };
      demands.set(module, demand);
      for (const name of exportsNeededBy(wanted)) demand.exports.add(name);
      const [version] = /^\d+\.\d+\.\d+/.exec(String(document.packages?.[packageOf(module)])) ?? [];
      if (version) demand.serverVersions.add(version);
    }
  }
  return [...demands.values()];
}

function objectionTo({ module, exports }: Demand, folder: string | undefined, settings: Settings): Finding | undefined {
  const { libraries: listed = [], out } = settings;
  const deferred = (why: string, mend: string) => ({
    cause: `The rules that call it are deferred, because ${why}.`,
    mend,
  });
  if (!listed.includes(module)) {
    const line = `libraries: [${[...listed, module].map((name) => `'${name}'`).join(', ')}]`;
    return deferred('the config does not list it', `If you trust it in your pages, put ${line} in the config.`);
  }
  const loaded = folder && loadAsImported(folder, module);
  if (!loaded) return deferred(`it cannot be loaded from ${shown(out)}`, `Install ${packageOf(module)} there.`);
  const runner = textRunnerIn(loaded);
  if (runner) return deferred(`its ${runner} may run a schema's text as code`, 'Remove it from "libraries".');
  const available = new Set(exportNamesOf(loaded));
  const missing = [...exports].find((name) => !available.has(name));
  if (missing === undefined) return undefined;
  return deferred(
    `it has no export ${JSON.stringify(missing.slice(0, 80))}`,
    'Install the version that the server has.',
  );
}

function versionFinding({ module, serverVersions }: Demand, folder: string, isShipped: boolean): Finding | undefined {
  const own = manifestIn(folder)?.version;
  // The shipped packages hold tables of what is valid, which any release may change.
  const differs = (version: string) => (isShipped ? version !== own : parseInt(version) !== parseInt(own!));
  const server = own && [...serverVersions].find(differs);
  if (!server) return undefined;
  const name = packageOf(module);
  return {
    cause: `The server has ${server} and the frontend has ${own}, so the functions that call it can differ.`,
    mend: isShipped ? `Install ${name}@${own} on the server.` : `Install ${name}@${server} in the frontend.`,
  };
}
