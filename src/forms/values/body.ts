import type { FieldDescription, FormDescription, ValueDescription } from '../../runtime/description.js';
import { MAX_DEPTH } from '../../runtime/run.js';
import type { Issue, Path } from '../../runtime/types.js';
import { fieldsOf, variantOf } from '../lookup.js';
import { byIndex, byKey, isBlank, isContainer, holds, type Entry } from './entries.js';
import { PROBLEMS, type Reading, type ReadingOptions } from './reading.js';
import { isText, readScalar } from './scalar.js';

export interface BodyOptions extends ReadingOptions {
  /**
   * An absent checkbox or multi-select keeps its default, because the values name every input that was shown, as a
   * form library's do. Default: `false`, since HTML leaves out what is unticked. The adapters default to `true`.
   */
  keepDefaults?: boolean | undefined;
}

const ANY: ValueDescription = { kind: 'any' };

/** One conversion of a form's entries. Each method gives `undefined` for what is to be left out of the body. */
export class BodyReader {
  /** At the form's own paths. */
  readonly issues: Issue[] = [];
  /** For each list in the body, the index that each of its items has in the form. */
  readonly indexes = new WeakMap<object, Path>();
  /** Whether any item's index differs between the two. */
  hasGaps = false;
  /** The label of each issue's field. */
  readonly labels = new Map<Issue, string | undefined>();
  private readonly path: Path = [];
  private label: string | undefined;
  /** The models that are being made from no entries at all, which a recursive one would be for ever. */
  private readonly invented = new Set<string>();

  constructor(
    private readonly form: FormDescription,
    private readonly options: BodyOptions,
  ) {}

  object(entries: Entry[], fields: FieldDescription[]): Record<string, unknown> {
    const names = fields.map(({ name }) => name);
    const groups = byKey(entries, names);
    const members = fields.map((field): [string, unknown] => {
      const given = groups.get(field.name) ?? [];
      groups.delete(field.name);
      return [field.name, this.at(field.name, () => this.field(given, field), field.label)];
    });
    // Names without a description are the server's to strip, refuse or use.
    return Object.fromEntries([...members, ...this.members(groups, ANY)].filter(([, value]) => value !== undefined));
  }

  private members(groups: Map<string, Entry[]>, described: ValueDescription): [string, unknown][] {
    return Array.from(groups, ([key, given]) => [key, this.at(key, () => this.value(given, described))]);
  }

  private field(entries: Entry[], field: FieldDescription): unknown {
    const isGiven = entries.some(([, value]) => holds(value, (inner) => !isBlank(inner)));
    const isOpen = field.kind === 'any' || field.kind === 'json';
    const read = isGiven || isOpen ? this.value(entries, field) : undefined;
    const value = read === undefined || this.isUntouched(read, field) ? this.blank(entries, field) : read;
    return field.sentAsText && value !== undefined && value !== null ? String(value) : value;
  }

  /** Unticked boxes are an answer, unless they are all there is of an object that needs more. */
  private isUntouched(value: unknown, field: FieldDescription): boolean {
    if (field.kind === 'array') return (value as unknown[]).length === 0;
    const needsMore = fieldsOf(this.form, field).some(({ kind, required }) => required && kind !== 'boolean');
    return field.kind === 'object' && needsMore && !holds(value, (inner) => inner !== false && !isBlank(inner));
  }

  /** What stands for a field in which nothing was entered. */
  private blank(entries: Entry[], field: FieldDescription): unknown {
    if (field.blank === null) return null;
    const isAbsent = entries.length === 0;
    if (isAbsent && field.readOnly) return undefined;
    const isWanted = field.required || field.conditional?.required;
    const isCleared = field.default !== undefined && !(isAbsent && this.options.keepDefaults);
    switch (field.kind) {
      case 'boolean': {
        // An empty value is a list or radio group with nothing picked, which is not a "no".
        const isUnticked = entries.every(([, value]) => value === undefined);
        return isUnticked && (isWanted || isCleared) ? false : undefined;
      }
      case 'array': {
        const isEmptied = !field.minItems && entries.some(([, value]) => Array.isArray(value) && value.length === 0);
        return isWanted || isCleared || isEmptied ? this.value(entries, field) : undefined;
      }
      case 'map':
        return isWanted ? this.value(entries, field) : undefined;
      case 'object':
        return field.required ? this.empty(entries, field) : undefined;
      default: {
        // Spaces can be a password, so text that is sent anyway is sent as it was typed.
        const spaces = isText(field) ? entries.find(([, value]) => typeof value === 'string')?.[1] : undefined;
        return field.blank === '' || (field.required && isText(field)) ? (spaces ?? '') : undefined;
      }
    }
  }

  /** A required object is sent even when blank, so that its issues land on its inputs. */
  private empty(entries: Entry[], field: FieldDescription & { kind: 'object' }): unknown {
    if (this.invented.has(field.model)) return undefined;
    this.invented.add(field.model);
    const value = this.object(entries, fieldsOf(this.form, field));
    this.invented.delete(field.model);
    return value;
  }

  private value(entries: Entry[], described: ValueDescription): unknown {
    if (described.kind === 'array') return this.list(entries, described.items);
    const isNested = entries.some(([rest]) => rest !== '');
    if (described.kind === 'any' || described.kind === 'json') {
      const isList = entries.every(([rest]) => /^(\[\d*\]|\.\d+\b|$)/.test(rest));
      if (isNested || entries.length > 1) return isList ? this.list(entries, ANY) : this.object(entries, []);
    } else if (described.kind === 'map' && entries.every((entry) => isContainer(entry) || isBlank(entry[1]))) {
      return Object.fromEntries(this.members(byKey(entries), described.items).filter(([, item]) => item !== undefined));
    } else if (described.kind === 'object' && entries.some(isContainer)) {
      return this.object(entries, fieldsOf(this.form, described));
    } else if (described.kind === 'union' && entries.some(isContainer)) {
      return this.variant(entries, described);
    } else if (isNested) return this.value(entries, ANY);
    return this.scalar(entries, described);
  }

  private list(entries: Entry[], items: ValueDescription): unknown[] {
    // Form libraries give `false` for a group of checkboxes with none ticked.
    const given = entries.filter(([rest, value]) => rest !== '' || value !== false || items.kind === 'boolean');
    const read = byIndex(given)
      .map(([index, group]) => ({ index, item: this.at(index, () => this.value(group, items)) }))
      .filter(({ item }) => item !== undefined);
    this.hasGaps ||= read.some(({ index }, position) => index !== position);
    const list = read.map(({ item }) => item);
    this.indexes.set(
      list,
      read.map(({ index }) => index),
    );
    return list;
  }

  private variant(entries: Entry[], union: ValueDescription & { kind: 'union' }): unknown {
    const { discriminator, variants } = union;
    const tag = byKey(entries, [discriminator]).get(discriminator)?.at(-1)?.[1];
    const variant = variantOf(variants, tag);
    if (!variant) return this.object(entries, []);
    const fields = fieldsOf(this.form, union, { [discriminator]: tag });
    const body = this.object(entries, fields);
    // Form libraries keep what was typed for another variant, and a card number must not travel with a bank transfer.
    for (const other of variants) {
      for (const { name } of fieldsOf(this.form, union, { [discriminator]: other.value }))
        if (!fields.some((field) => field.name === name)) delete body[name];
    }
    return { ...body, [discriminator]: variant.value };
  }

  private scalar(entries: Entry[], described: ValueDescription): unknown {
    const isOpen = described.kind === 'any' || described.kind === 'json';
    // Parsers such as `qs` give a repeated name as an array.
    const given = entries.flatMap(([, value]) => (Array.isArray(value) && !isOpen ? (value as unknown[]) : [value]));
    const values = given.filter((value) => !isBlank(value));
    if (values.length === 0) return undefined;
    // A hidden "0" before a checkbox is there to be overridden.
    const isClear = described.kind === 'boolean' || new Set(values).size === 1;
    const reading: Reading = isClear
      ? readScalar(values.at(-1), described, this.options)
      : { problem: 'ambiguousValue' };
    if ('value' in reading) return reading.value;

    const path = [...this.path];
    const property = path.findLast((key) => typeof key === 'string')!;
    const message = PROBLEMS[reading.problem].replace('$property', () => property);
    const issue = { path, type: reading.problem, message, args: [] };
    this.issues.push(issue);
    this.labels.set(issue, this.label);
    return isClear ? values[0] : values;
  }

  private at<T>(key: string | number, read: () => T, label = this.label): T {
    if (this.path.push(key) > MAX_DEPTH) throw new RangeError();
    const outer = this.label;
    this.label = label;
    const value = read();
    this.label = outer;
    this.path.pop();
    return value;
  }
}
