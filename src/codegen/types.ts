import type { Document, Model } from '../schema/document.js';
import { printInterface } from './types/print-interface.js';

/** Nothing is left for it to do: `printInterface` needs no second pass. */
export class TypeCompiler {
  async compile(): Promise<void> {}
}

export function planInterface(
  model: Model,
  document: Document,
  names: Map<string, string>,
  _compiler: TypeCompiler,
): () => string {
  const text = printInterface(model, document, { model: (name) => names.get(name)!, enum: () => undefined });
  return () => text;
}
