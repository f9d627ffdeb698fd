// Reads class-transformer's metadata through its own lookups, with the server's options applied.
import type { Recipe } from '../schema/document.js';
import { renamesTo } from '../schema/recipe.js';
import { loadPeer } from './load-peer.js';
import type { TransformOptions } from './options.js';
import { lineageOf } from './validator-storage.js';

interface Filter {
  groups?: string[];
  since?: number;
  until?: number;
}

interface ExposeMetadata {
  propertyName: string;
  options?: Filter & { name?: string; toPlainOnly?: boolean; toClassOnly?: boolean };
}

export interface TypeMetadata {
  reflectedType?: unknown;
  typeFunction?: (options?: object) => unknown;
  options?: {
    discriminator?: { property?: string; subTypes?: ({ name: unknown; value: unknown } | undefined)[] };
    keepDiscriminatorProperty?: boolean;
  };
}

interface Storage {
  _typeMetadatas: Map<Function, Map<string, unknown>>;
  _transformMetadatas: Map<Function, Map<string, unknown>>;
  _exposeMetadatas: Map<Function, Map<string, unknown>>;
  getStrategy(target: Function): string;
  getExposedMetadatas(target: Function): ExposeMetadata[];
  getExposedProperties(target: Function, direction: number): string[];
  getExcludedProperties(target: Function, direction: number): string[];
  findExposeMetadata(target: Function, property: string): ExposeMetadata | undefined;
  findTypeMetadata(target: Function, property: string): TypeMetadata | undefined;
  findTransformMetadatas(
    target: Function,
    property: string,
    direction: number,
  ): { transformFn: Function; options?: Filter }[];
}

const PLAIN_TO_CLASS = 0;

export class TransformerMetadata {
  /** Stands for the copy of class-transformer that the model sees. */
  readonly copy: unknown;
  /** Absent in a project without class-transformer. */
  private readonly storage: Storage | undefined;

  constructor(
    root: Function,
    readonly options: TransformOptions,
  ) {
    const found = loadPeer<{ defaultMetadataStorage: Storage }>('class-transformer/cjs/storage.js', root);
    this.copy = found;
    // Its lookups fill a cache. This view has its own, so that the server's storage stays as it was.
    this.storage =
      found && (Object.create(found.defaultMetadataStorage, { _ancestorsMap: { value: new Map() } }) as Storage);
  }

  /** Which keys of the input are read, and under which names. */
  keysOf(model: Function): Pick<Recipe, 'renames' | 'exposed' | 'closed' | 'excluded'> {
    const { storage, options } = this;
    const own = storage?.getStrategy(model) ?? 'none';
    const closed = options.excludeExtraneousValues || (own === 'none' ? options.strategy : own) === 'excludeAll';
    const exposed = storage?.getExposedProperties(model, PLAIN_TO_CLASS) ?? [];
    const excluded = storage?.getExcludedProperties(model, PLAIN_TO_CLASS) ?? [];
    const list = <T>(items: T[]) => (items.length > 0 ? [...new Set(items)] : undefined);
    if (options.ignoreDecorators || !storage) {
      return {
        closed: closed || undefined,
        exposed: list(options.excludeExtraneousValues ? [...exposed, ...excluded] : []),
      };
    }

    const renames = new Map<string, string>();
    for (const { propertyName, options: expose } of storage.getExposedMetadatas(model)) {
      if (expose?.name && !renames.has(expose.name)) renames.set(expose.name, propertyName);
      // The server looks groups and versions up by the input's key, so they miss a property that is renamed.
      if (!this.admits(storage.findExposeMetadata(model, propertyName)?.options)) excluded.push(propertyName);
    }
    const wireNames = exposed.map((property) => storage.findExposeMetadata(model, property)?.options?.name || property);
    return {
      renames: list([...renames].filter(([wire, property]) => wire !== property)),
      exposed: list(wireNames.filter((wire) => !excluded.includes(wire))),
      closed: closed || undefined,
      excluded: list(excluded),
    };
  }

  /** The name that a form should send a property under. */
  wireNameOf(model: Function, property: string, renames: Recipe['renames']): string {
    const { name, toPlainOnly, toClassOnly } = this.storage?.findExposeMetadata(model, property)?.options ?? {};
    const isRead = renamesTo(renames, property).some(([wire]) => wire === name);
    return name && isRead && (!toPlainOnly || toClassOnly) ? name : property;
  }

  /** The properties that have `@Type`, `@Transform` or `@Expose`, or an entry in `targetMaps`. */
  convertedProperties(model: Function): string[] {
    const { storage } = this;
    const tables = storage ? [storage._typeMetadatas, storage._transformMetadatas, storage._exposeMetadatas] : [];
    const decorated = lineageOf(model).flatMap((owner) =>
      tables.flatMap((table) => [...(table.get(owner)?.keys() ?? [])]),
    );
    const mapped = this.targetMaps(model).flatMap(Object.keys);
    return [...new Set([...decorated, ...mapped])].filter((property) => typeof property === 'string');
  }

  mayConvert(model: Function, property: string): boolean {
    return Boolean(
      this.typeMetadataOf(model, property) ??
      this.impliedTypeOf(model, property) ??
      this.transformsOf(model, property)[0],
    );
  }

  typeMetadataOf(model: Function, property: string): TypeMetadata | undefined {
    return this.storage?.findTypeMetadata(model, property);
  }

  /** The class of a property without `@Type`. */
  impliedTypeOf(model: Function, property: string): unknown {
    if (this.options.targetMaps)
      return this.targetMaps(model).findLast((map) => Object.hasOwn(map, property))?.[property];
    return this.options.enableImplicitConversion ? designTypeOf(model, property) : undefined;
  }

  transformsOf(model: Function, property: string): Function[] {
    const all = this.storage?.findTransformMetadatas(model, property, PLAIN_TO_CLASS) ?? [];
    return all.filter(({ options }) => this.admits(options)).map(({ transformFn }) => transformFn);
  }

  private targetMaps(model: Function): Record<string, Function>[] {
    return (this.options.targetMaps ?? []).filter(({ target }) => target === model).map(({ properties }) => properties);
  }

  private admits({ groups, since, until }: Filter = {}): boolean {
    const { version, groups: chosen = [] } = this.options;
    if (version !== undefined && ((since && version < since) || (until && version >= until))) return false;
    return chosen.length > 0 ? !groups || groups.some((group) => chosen.includes(group)) : !groups?.length;
  }
}

/** What a decorator or the compiler stored for a property or a prototype, where reflect-metadata is loaded. */
export function reflected(key: string, model: Function, property?: string): unknown {
  const { getMetadata } = Reflect as { getMetadata?: (key: string, target: object, property?: string) => unknown };
  return getMetadata?.(key, model.prototype as object, property);
}

export function designTypeOf(model: Function, property: string): unknown {
  return reflected('design:type', model, property);
}
