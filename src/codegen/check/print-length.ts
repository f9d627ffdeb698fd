// The default message of `@Length` depends on the value, so a helper reports it.
import type { Field, Rule } from '../../schema/document.js';
import { decodeData } from '../../schema/value.js';
import { quote } from '../literals.js';
import type { ModuleScope } from '../modules/module-scope.js';

export const LENGTH_TOKENS = /\$(?:property|constraint[12])/g;

/** The rule's two arguments, if they are a number and either another or nothing, as `printFailLength` needs. */
export function lengthLimits({ args = [] }: Rule): unknown[] | undefined {
  const limits = args.map(decodeData);
  const [min, max = 0] = limits;
  return limits.length === 2 && Number.isFinite(min) && Number.isFinite(max) ? limits : undefined;
}

/** The statement that reports a failed `@Length`. It chooses a wording as the runtime's `byLength` does. */
export function printFailLength(
  rule: Rule,
  texts: string[],
  { wire, property }: Field,
  { run, value }: { run: string; value: string },
  scope: ModuleScope,
): string {
  const isRenamed = wire !== property;
  const tokens: Record<string, string> = {
    $property: isRenamed ? '${property}' : '${key}',
    $constraint1: '${min}',
    $constraint2: '${max}',
  };
  const [short, long, range] = texts.map((text) => {
    const escaped = quote(text)
      .slice(1, -1)
      .replace(/`|\$(?=\{)/g, '\\$&');
    return `\`${escaped.replace(LENGTH_TOKENS, (token) => tokens[token]!)}\``;
  });
  const names = isRenamed ? 'key: string, property: string' : 'key: string';
  const print = (name: string, home: ModuleScope) =>
    `function ${name}(run: ${home.runtimeType('Run')}, ${names}, value: unknown, min: number, max?: number): void {
  const message =
    !value || (value as string).length < min
      ? ${short}
      : (value as string).length > max!
        ? ${long}
        : ${range};
  ${home.runtime('refuse')}(run, key, "isLength", message, [min, max]);
}`;
  const limits = lengthLimits(rule)!.filter((limit) => limit !== undefined);
  const args = [run, quote(wire), ...(isRenamed ? [quote(property)] : []), value, ...limits];
  const name = `refuse${rule.each ? 'Each' : ''}${isRenamed ? 'Renamed' : ''}Length`;
  return `${scope.helper(name, JSON.stringify([name, texts]), print)}(${args.join(', ')});`;
}
