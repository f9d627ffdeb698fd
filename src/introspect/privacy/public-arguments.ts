import type { Model } from '../../schema/document.js';
import { asTagged, type Value } from '../../schema/value.js';
import type { PropertyExporter } from '../property-exporter.js';

/** A deferred rule's arguments cross for the sake of its message and of a client implementation, which few expect. */
export function warnOfPublicArguments({ fields }: Model, exporterOf: (property: string) => PropertyExporter): void {
  const saysNothing = (value: Value) =>
    value === null ||
    typeof value === 'boolean' ||
    '$undefined' in (asTagged(value) ?? {}) ||
    fields.some(({ property }) => property === value);
  for (const { property, rules, fileRules } of fields) {
    for (const { type, server, args = [] } of rules) {
      // A file's limits are for the browser to check.
      if (!server || fileRules?.includes(type) || args.every(saysNothing)) continue;
      exporterOf(property).warn(
        'public-arguments',
        `Only the server runs ${type}, but its arguments are in the schema.`,
        `If they are private, withhold them with @ServerOnly('${type}'). "rulecast explain" shows them.`,
      );
    }
  }
}
