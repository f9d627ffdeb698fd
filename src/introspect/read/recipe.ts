import { copiesIn } from '../../lift/analysis/contents.js';
import { encodeValue } from '../../lift/encode-value.js';
import { NotPortable } from '../../lift/not-portable.js';
import { reflectedProperties } from '../../peers/reflected-properties.js';
import type { TransformerMetadata } from '../../peers/transformer-storage.js';
import { declaredBy, hasRules, lineageOf } from '../../peers/validator-storage.js';
import type { Callback, Conversion, Member, Recipe } from '../../schema/document.js';
import { lists, modelsOf, renamesTo } from '../../schema/recipe.js';
import { UNDEFINED, type Value } from '../../schema/value.js';
import type { Construction } from '../construct.js';
import { isNative } from '../declared-type.js';
import { withholdingOf } from '../privacy/withholding.js';
import type { PropertyExporter } from '../property-exporter.js';
import { readConversion, readMapConversion } from './conversion.js';

const SERVER: Callback = { server: true };

interface Declared {
  descriptor: PropertyDescriptor;
  inherited: boolean;
}

/** What a class and its parents put on the prototype, by name. */
export function prototypeMembers(model: Function): Map<string, Declared> {
  const members = new Map<string, Declared>();
  for (const owner of lineageOf(model)) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(owner.prototype))) {
      if (name !== 'constructor' && !members.has(name)) members.set(name, { descriptor, inherited: owner !== model });
    }
  }
  return members;
}

/** Builds a model's recipe. A default, getter or method crosses only once something is known to read it. */
export class RecipeReader {
  readonly keys: ReturnType<TransformerMetadata['keysOf']>;
  private readonly values: Map<string, unknown>;
  private readonly volatile: Set<string>;
  private readonly initial = new Map<string, Value | undefined>();
  private readonly members = new Map<string, Member>();
  private readonly conversions = new Map<string, Conversion | undefined>();
  private readonly needed = new Set<string>();

  constructor(
    private readonly model: Function,
    private readonly construction: Construction,
    private readonly declared: Map<string, Declared>,
    private readonly transformer: TransformerMetadata,
    private readonly exporterOf: (property: string) => PropertyExporter,
  ) {
    this.keys = transformer.keysOf(model);
    ({ values: this.values, volatile: this.volatile } =
      'values' in construction ? construction : { values: new Map(), volatile: new Set<string>() });
    for (const [property, value] of this.values) {
      this.initial.set(property, value === undefined ? UNDEFINED : undefined);
      if (typeof value === 'function') this.members.set(property, { name: property, method: SERVER });
    }
    for (const [name, { descriptor, inherited }] of declared) {
      // A class field hides whatever the prototype has under its name.
      if (!this.values.has(name)) this.members.set(name, unread(name, descriptor, inherited));
    }
  }

  /** Reads what runs whatever the rules are: conversions and setters, any of which may throw or fill another property. */
  readInputSide(): void {
    for (const property of this.transformer.convertedProperties(this.model)) this.convert(property);
    for (const member of this.members.values()) {
      const { set } = this.declared.get(member.name)?.descriptor ?? {};
      if (!set || !this.isRead(member.name)) continue;
      member.set = this.exporterOf(member.name).callback('setter', set, { instance: true });
      this.convert(member.name);
    }
  }

  /** Whether `need` may still find something to read for this property. */
  lacks(property: string): boolean {
    if (this.needed.has(property)) return false;
    return this.values.has(property) || this.members.has(property) || this.transformer.mayConvert(this.model, property);
  }

  /** Reads all that decides the value of a property, for a rule or a function that looks at it. */
  need(property: string): void {
    if (this.needed.has(property)) return;
    this.needed.add(property);
    this.convert(property);

    const member = this.members.get(property);
    const { get, value } = this.declared.get(property)?.descriptor ?? {};
    if (member?.get && get) member.get = this.exporterOf(property).callback('getter', get, { instance: true });
    else if (member?.method && value)
      member.method = this.exporterOf(property).callback('method', value, { instance: true });
    else if (!member && this.hasDefault(property)) this.initial.set(property, this.readDefault(property));
  }

  /** Implicit conversion also builds what no rule looks at, and that can throw. Its classes stay on the server. */
  readImpliedTypes(): void {
    if (!this.transformer.options.enableImplicitConversion) return;
    for (const property of lineageOf(this.model).flatMap((owner) => reflectedProperties(owner.prototype))) {
      if (!this.members.has(property)) this.convert(property, true);
    }
  }

  /** The models whose instances this one keeps in a Map. */
  modelsInMaps(): string[] {
    return [...this.conversions.values()].filter((conversion) => conversion?.collection === 'map').flatMap(modelsOf);
  }

  /** The server applies the decorators of a Map's values to the Map's own keys, even those of an excluded property. */
  readForMap(): void {
    for (const property of this.transformer.convertedProperties(this.model)) {
      if (!this.conversions.has(property) && !this.isRead(property))
        this.conversions.set(property, readMapConversion(this.exporterOf(property), this.transformer));
    }
  }

  recipe(): Recipe {
    const list = <T>(items: T[]) => (items.length > 0 ? items : undefined);
    return {
      throws: 'error' in this.construction || undefined,
      initial: list(
        [...this.initial].map(([property, value]) => (value === undefined ? [property] : [property, value])),
      ),
      ...this.keys,
      conversions: list([...this.conversions.values()].filter((conversion) => conversion !== undefined)),
      members: list([...this.members.values()]),
    };
  }

  private isRead(property: string): boolean {
    const { renames, closed, exposed, excluded } = this.keys;
    const wireNames = [property, ...renamesTo(renames, property).map(([wire]) => wire)];
    return wireNames.some((wire) => !lists(excluded, wire) && (!closed || lists(exposed, wire)));
  }

  private convert(property: string, isUnseen = false): void {
    if (this.conversions.has(property) || !this.isRead(property) || !this.transformer.mayConvert(this.model, property))
      return;
    const exporter = this.exporterOf(property);
    const hidesType = isUnseen || exporter.isWithheld('nestedValidation');
    this.conversions.set(property, readConversion(exporter, this.transformer, hidesType));
  }

  /** An initialiser that gives `undefined` here may give a value on the server, as one from the environment does. */
  private hasDefault(property: string): boolean {
    if (this.values.get(property) !== undefined) return true;
    if (!this.values.has(property)) return false;
    const exporter = this.exporterOf(property);
    const { starts } = exporter.document.run;
    return starts.objection(() => exporter.placeOf('default'), UNDEFINED) !== undefined;
  }

  private readDefault(property: string): Value | undefined {
    const exporter = this.exporterOf(property);
    return exporter.cross('default', () => {
      if (this.volatile.has(property)) throw new NotPortable('differs from one instance to the next');
      exporter.document.run.lifter.constancy.requireInitial(this.model, property);
      const value = this.values.get(property);
      exporter.share({ handsOut: [...copiesIn([value]).keys()] });
      return encodeValue(value, { ordered: true, other: (inner, encode) => encodeInstance(inner, encode, exporter) });
    });
  }
}

function unread(name: string, { value, get, set }: PropertyDescriptor, isInherited: boolean): Member {
  if (typeof value === 'function') return { name, method: SERVER };
  const inherited = isInherited || undefined;
  // Data on a prototype is read like a getter, and can be assigned over only where it is inherited.
  if (!get && !set) return { name, get: SERVER, set: inherited && SERVER, inherited };
  return { name, get: get && SERVER, set: set && SERVER, inherited };
}

/** A default such as `address = new Address()`. */
function encodeInstance(
  value: object,
  encode: (inner: unknown) => Value,
  exporter: PropertyExporter,
): Value | undefined {
  const model = value.constructor;
  if (typeof value === 'function' || isNative(model) || !hasRules(model)) return undefined;
  const ruled = new Set(
    lineageOf(model)
      .flatMap(declaredBy)
      .map(({ propertyName }) => propertyName),
  );
  const isPublic = (property: string) =>
    ruled.has(property) && !withholdingOf(exporter.document.run, model, property)('default');
  const entries = Object.entries(value).map(([property, inner]): [string, Value] => {
    if (inner !== undefined && !isPublic(property)) {
      throw new NotPortable(`holds ${model.name}.${property}, which has no rule or is server-only`);
    }
    return [property, encode(inner)];
  });
  return { $entries: entries, model: exporter.document.refer(model) };
}
