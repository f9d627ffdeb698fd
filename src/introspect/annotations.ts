import type { FieldHints } from '../schema/document.js';

export interface Annotation {
  hints?: FieldHints;
  /** The types of the withheld rules, or `true` for all. */
  serverOnly?: string[] | true;
}

type Store = WeakMap<object, Map<string | symbol, Annotation>>;

/** Shared through the global object, since a model may `require` the package while the exporter `import`s it. */
function store(): Store {
  const holder = globalThis as Record<symbol, Store | undefined>;
  return (holder[Symbol.for('rulecast.annotations')] ??= new WeakMap());
}

function annotate(change: (annotation: Annotation) => void): PropertyDecorator {
  return (prototype, property) => {
    const properties = store().get(prototype) ?? new Map<string | symbol, Annotation>();
    const annotation = properties.get(property) ?? {};
    change(annotation);
    store().set(prototype, properties.set(property, annotation));
  };
}

/** Adds hints for forms, such as a label. They never change a verdict. */
export function Field(hints: FieldHints): PropertyDecorator {
  return annotate((annotation) => (annotation.hints = { ...annotation.hints, ...hints }));
}

/**
 * Keeps rules on the server: their arguments, messages and functions stay out of the schema, and the browser defers them.
 *
 * @param types The rules to withhold, such as `'equals'`, and also `'transform'`, `'default'`, `'comment'` or
 *   `'type'`. Default: all of them.
 */
export function ServerOnly(...types: string[]): PropertyDecorator {
  return annotate((annotation) => {
    const { serverOnly = [] } = annotation;
    annotation.serverOnly = serverOnly === true || types.length === 0 || [...serverOnly, ...types];
  });
}

/** The properties that `@Field` or `@ServerOnly` decorate on this very class. */
export function annotatedBy(owner: Function): string[] {
  return [
    ...(store()
      .get(owner.prototype as object)
      ?.keys() ?? []),
  ].filter((key) => typeof key === 'string');
}

/** What `@Field` and `@ServerOnly` say on this very class. */
export function annotationOf(owner: Function, property: string): Annotation | undefined {
  return store()
    .get(owner.prototype as object)
    ?.get(property);
}
