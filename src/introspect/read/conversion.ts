import { fileOf } from '../../lift/closure/origin.js';
import { encodeValue } from '../../lift/encode-value.js';
import { mayReturnShared } from '../../lift/index.js';
import { NotPortable } from '../../lift/not-portable.js';
import type { TransformerMetadata, TypeMetadata } from '../../peers/transformer-storage.js';
import { hasRules, lineageOf } from '../../peers/validator-storage.js';
import type { BuiltInType, Conversion, Discriminator, TargetType } from '../../schema/document.js';
import { isNative } from '../declared-type.js';
import type { PropertyExporter } from '../property-exporter.js';

const BUILT_IN_TYPES = new Set(['String', 'Number', 'Boolean', 'Date', 'Object', 'Array', 'Set', 'Map']);

/** How the server converts one property, if it does. */
export function readConversion(
  exporter: PropertyExporter,
  transformer: TransformerMetadata,
  hidesType: boolean,
): Conversion | undefined {
  const { property, owner } = exporter;
  const metadata = transformer.typeMetadataOf(owner.class, property);
  const read = () =>
    metadata
      ? readType(metadata, exporter)
      : { type: targetType(transformer.impliedTypeOf(owner.class, property), exporter, hidesType) };

  const { value, reason } =
    metadata && hidesType
      ? { value: { type: hiddenType(metadata, exporter) }, reason: undefined }
      : exporter.attempt('type', '', read);
  if (reason) exporter.placements.push({ type: 'transform', reason, captured: [] });
  const conversion: Conversion = {
    property,
    ...(value ?? { type: 'server' }),
    transforms: readTransforms(exporter, transformer),
  };
  return conversion.type || conversion.collection || conversion.discriminator || conversion.transforms
    ? conversion
    : undefined;
}

/** What the server applies to a Map's key of this name, where the Map holds instances of the property's class. */
export function readMapConversion(
  exporter: PropertyExporter,
  transformer: TransformerMetadata,
): Conversion | undefined {
  const { property, owner } = exporter;
  const declared = transformer.typeMetadataOf(owner.class, property)?.reflectedType;
  const collection = exporter.attempt('type', 'map', () => collectionOf(declared, exporter)).value;
  const transforms = readTransforms(exporter, transformer);
  return collection || transforms ? { property, collection, transforms } : undefined;
}

function readTransforms(exporter: PropertyExporter, transformer: TransformerMetadata): Conversion['transforms'] {
  const { property, owner } = exporter;
  let ownsArguments = true;
  const transforms = transformer.transformsOf(owner.class, property).map((fn) => {
    const transform = exporter.callback('transform', fn, { ownsArguments });
    // Each is given the result of the one before.
    if ('lifted' in transform && mayReturnShared(transform.lifted)) ownsArguments = false;
    return transform;
  });
  return transforms.length > 0 ? transforms : undefined;
}

/** The type of a property whose nested rules are withheld. */
function hiddenType({ typeFunction }: TypeMetadata, exporter: PropertyExporter): TargetType | undefined {
  return typeFunction && !readsInput(typeFunction, exporter) ? targetType(typeFunction(), exporter, true) : 'server';
}

/** `@Type((type) => Book)` has a parameter and makes no use of it. */
function readsInput(typeFunction: Function, exporter: PropertyExporter): boolean {
  // The usual `() => Book` is spared the parser.
  return !/^\(\)\s*=>/.test(String(typeFunction)) && exporter.document.run.lifter.readsArguments(typeFunction);
}

function readType(
  { typeFunction, reflectedType, options }: TypeMetadata,
  exporter: PropertyExporter,
): Omit<Conversion, 'property'> {
  if (typeFunction && readsInput(typeFunction, exporter))
    throw new NotPortable('has a @Type that chooses the class from the input');
  let type: unknown;
  try {
    type = typeFunction ? typeFunction() : reflectedType;
  } catch (error) {
    throw new NotPortable(`has a @Type that throws: ${(error as Error).message}`);
  }
  const { run } = exporter.document;
  const target = targetType(type, exporter);
  const isLibraryClass = target === 'opaque' && run.lifter.libraries.vouchesFor(type);
  return {
    type: target,
    throws: (isLibraryClass && 'error' in run.construct(type as Function)) || undefined,
    collection: collectionOf(reflectedType, exporter),
    discriminator: readDiscriminator(options, exporter),
  };
}

function readDiscriminator(options: TypeMetadata['options'], exporter: PropertyExporter): Discriminator | undefined {
  const { property, subTypes } = options?.discriminator ?? {};
  if (!property || !subTypes) return undefined;
  exporter.requireConstant([options?.discriminator]);
  const variants = subTypes.map((subType) => {
    const { name, value } = subType ?? {};
    const type = targetType(value, exporter);
    if (typeof type !== 'object') throw new NotPortable(`has a subtype ${String(name)} that is not a model`);
    return { name: encodeValue(name), model: type.model };
  });
  return { property, keep: options?.keepDiscriminatorProperty || undefined, variants };
}

function targetType(type: unknown, exporter: PropertyExporter, hidesModel = false): TargetType | undefined {
  if (!type) return undefined;
  if (isNative(type)) return BUILT_IN_TYPES.has(type.name) ? (type.name.toLowerCase() as BuiltInType) : 'opaque';
  if (type === Buffer) throw new NotPortable('is converted to a Buffer');
  if (hidesModel || typeof type !== 'function' || !type.prototype) return 'opaque';
  // A library's class, such as a decimal or an id, is not ours to construct.
  const isForeign = () => lineageOf(type).some(isNative) || /[\\/]node_modules[\\/]/.test(fileOf(type) ?? '');
  return !hasRules(type) && isForeign() ? 'opaque' : { model: exporter.document.refer(type) };
}

/** Given an array, the server constructs the property's declared type to collect the items in. */
function collectionOf(declared: unknown, exporter: PropertyExporter): Conversion['collection'] {
  if (!declared) return undefined;
  // `new Buffer()` throws too, but prints a warning first.
  if (typeof declared !== 'function' || declared === Buffer) return 'none';
  if (isNative(declared) && declared.name === 'Map') return 'map';
  if ('error' in exporter.document.run.construct(declared)) return 'none';
  const lineage = lineageOf(declared);
  const isSet = lineage.some((owner) => isNative(owner) && owner.name === 'Set');
  const added = lineage.flatMap((owner) => (isNative(owner) ? [] : Object.getOwnPropertyNames(owner.prototype)));
  if (added.includes(isSet ? 'add' : 'push')) {
    throw new NotPortable(`collects its items in ${declared.name}, which has its own way to add them`);
  }
  return isSet ? 'set' : undefined;
}
