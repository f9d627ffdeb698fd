// The names that lifted code may not use in a library. The exporter explains a refusal, and the browser enforces it.

/** An export, a member of an export, or a member of a value that the library returned. */
export type Place = 'export' | 'static' | 'member';

const RUNS_TEXT = /^(template|compile|eval|evaluate|render|invoker?|runInContext)$/;
const CONFIGURES =
  /^(config(ure)?|extend|use|mixin|install|locale|(re)?set\w*(Default|Global|Config|Option|Locale)\w*)$|^(register|define|(add|update)(Locale|Plugin))/;
const CONFIGURES_AS_STATIC = /^(set|reset|clear|update)([A-Z]|$)/;
const INTERNAL = /^[_$]|^(constructor|prototype|caller|arguments|call|apply|bind)$/;
const READS_LOCALE =
  /^(toLocale|toRelative|intl[A-Z]|locale$|localWeek|resolvedLocale)|^(month|weekday|offsetName)(Short|Long)$/;

/** Whether a function of this name changes how the library behaves from then on. */
export function configures(name: string, place: Place): boolean {
  return place !== 'member' && (CONFIGURES.test(name) || (place === 'static' && CONFIGURES_AS_STATIC.test(name)));
}

/** Why this name is out of bounds, worded to follow "which". */
export function refusalOf(name: string, place: Place): string | undefined {
  if (INTERNAL.test(name)) return 'is internal';
  if (configures(name, place)) return 'changes the settings of its library';
  if (RUNS_TEXT.test(name)) return 'may run text as code';
  if (/random/i.test(name)) return 'uses randomness';
  return READS_LOCALE.test(name) ? 'depends on the locale' : undefined;
}

/** The export by which a library can turn text into code. No guard holds around such a library, so none of it is used. */
export function textRunnerIn(module: object): string | undefined {
  const holders = [module, Object(Reflect.get(module, 'default')) as object];
  return holders.flatMap((holder) => Object.getOwnPropertyNames(holder)).find((name) => RUNS_TEXT.test(name));
}

let inherited: Set<string> | undefined;

/**
 * Whether a library that takes this text for a path, or for a member's name, could leave the data that it was given:
 * for a prototype, a built-in method or its own internals.
 */
export function leadsOutOfData(text: string): boolean {
  inherited ??= new Set(
    [Object, Function, Array, String, Number, Date, RegExp, Map, Set]
      .flatMap(({ prototype }) => Object.entries(Object.getOwnPropertyDescriptors(prototype)))
      .flatMap(([name, { value }]) => (typeof value === 'function' ? name.toLowerCase() : []))
      .concat('prototype', 'caller', 'arguments'),
  );
  const steps = text
    .replaceAll('\\', '')
    .toLowerCase()
    .split(/[.[\]'"/:,]/);
  return steps.some((step) => inherited!.has(step.trim()) || /^[_$]+[a-z]/.test(step.trim()));
}
