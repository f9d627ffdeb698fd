import { readSchema } from '../keywords/read.js';
import type { Field } from '../schema/document.js';

const SECRET_NAME = /pass(word|wd|phrase|code)|pwd|secret/i;

/** Few models say `widget: 'password'`, so a name or a rule is enough. Another widget overrules them. */
const isPassword = ({ wire, hints, rules }: Field) =>
  hints?.widget
    ? hints.widget === 'password'
    : SECRET_NAME.test(wire) || rules.some(({ type }) => type === 'isStrongPassword');

/** The names of the fields whose text is not to be seen, in any of a schema's models. */
export function passwordsIn(schema: unknown): Set<string> {
  const fields = readSchema(schema, 'playground').models.flatMap((model) => model.fields);
  return new Set(fields.filter(isPassword).map(({ wire }) => wire));
}

/** The same for every text, so that its length does not show. */
export const masked = (value: unknown): unknown =>
  Array.isArray(value) ? value.map(masked) : typeof value === 'string' && value ? '••••••••' : value;
