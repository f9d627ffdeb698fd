// Where the loader cannot tell how the server is built, and that can change a verdict.
import { shown } from '../files/paths.js';
import { pipelineOptions } from '../introspect/options.js';
import type { Diagnostic } from '../introspect/report.js';
import { declaredFields, type DeclaredField } from '../loader/declared-fields.js';
import type { Loader } from '../loader/loader.js';
import { unfollowedPluginOn } from '../loader/nest-plugins.js';
import { RivalBuilds } from '../loader/rival-builds.js';
import { distinct } from '../schema/group-by.js';
import type { Settings } from './settings.js';

interface Source {
  file: string;
  text: string;
  fields: DeclaredField[];
}

/** Which options some model is validated with. */
interface Stakes {
  forbids: boolean;
  converts: boolean;
}

export function buildWarnings(loader: Loader, models: string[], settings: Settings): Diagnostic[] {
  const options = models.map((name) => pipelineOptions(name, settings));
  const stakes = {
    forbids: options.some(({ validation }) => validation?.whitelist && validation.forbidNonWhitelisted),
    converts: options.some(({ transform }) => transform?.enableImplicitConversion),
  };
  const files = loader.files.filter((file) => /tsx?$/.test(file)).map((file) => loader.symbols.source(file));
  // Without those options, builds differ only in what a subclass inherits.
  if (!stakes.forbids && !stakes.converts && !files.some(({ text }) => text.includes('extends'))) return [];
  const sources = files.map(({ file, text, parsed, scope }) => ({
    file,
    text,
    fields: declaredFields(parsed.program, scope),
  }));
  return [...tsconfigWarnings(loader, sources, stakes), ...pluginWarnings(loader, sources, stakes)];
}

function tsconfigWarnings(loader: Loader, sources: Source[], { forbids, converts }: Stakes): Diagnostic[] {
  const rivals = new RivalBuilds(loader.tsconfigs, loader.builders);
  const defaults = new Set(sources.flatMap(({ fields }) => fields.filter((f) => f.hasValue).map(({ name }) => name)));
  // A field that the compiler defines is a key that the whitelist may not know, and it wipes an inherited default.
  const mattersIfDefined = ({ name, hasValue, hasRule, inModel, inSubclass }: DeclaredField) =>
    !hasValue && ((forbids && inModel && !hasRule) || (inSubclass && defaults.has(name)));

  const found = sources.flatMap(({ file, fields }) => {
    const [defined, typed] = [
      fields.find(mattersIfDefined),
      converts ? fields.find(({ hasRule }) => hasRule) : undefined,
    ];
    const { tsconfig, nest } = loader.builders.of(file);
    if (!tsconfig || !(defined ?? typed)) return [];
    const warning = ({ subject }: DeclaredField, doubt: string) => ({
      code: 'project' as const,
      subject,
      cause: `Rulecast compiled this with ${shown(tsconfig.file)}, but ${doubt}.`,
      mend: 'Name the server\'s tsconfig with "tsconfig" in the config.',
      file,
    });
    if (loader.standardDecorators.disproved.has(tsconfig))
      return [warning((defined ?? typed)!, 'that lacks "experimentalDecorators", so the server is built with another')];

    const used = loader.builds.of(file, tsconfig, nest);
    return rivals.of(file).flatMap((rival) => {
      const other = loader.builds.of(file, rival.tsconfig, rival.nest);
      const under = `a server may compile it with ${shown(rival.tsconfig.file)}, under which`;
      if (defined && other.defineFields !== used.defineFields)
        return [
          warning(defined, `${under} a field with no initialiser ${other.defineFields ? 'exists' : 'does not exist'}`),
        ];
      const differs = other.metadata !== used.metadata || other.strictNullChecks !== used.strictNullChecks;
      return typed && differs ? [warning(typed, `${under} implicit conversion sees other types`)] : [];
    });
  });
  return distinct(found, ({ cause }) => cause);
}

function pluginWarnings(loader: Loader, sources: Source[], { forbids }: Stakes): Diagnostic[] {
  if (!forbids || !sources.some(({ text }) => /\bPartialType\(/.test(text))) return [];
  return sources.flatMap(({ file, fields }): Diagnostic[] => {
    const plugin = unfollowedPluginOn(file, loader.builders.of(file).nest);
    const bare = fields.find(({ inModel, hasRule }) => inModel && !hasRule);
    if (!plugin || !bare) return [];
    return [
      {
        code: 'project',
        subject: bare.subject,
        cause: `The CLI plugin of ${plugin} can make a PartialType accept this field, which has no rule. Rulecast refuses it.`,
        mend: 'Give the field a rule such as @Allow(), and run "rulecast verify" to compare with the server\'s build.',
        file,
      },
    ];
  });
}
