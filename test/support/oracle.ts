// The reference: the real class-transformer and class-validator, with their errors flattened into issues.
import { plainToInstance } from 'class-transformer';
import { defaultMetadataStorage } from 'class-transformer/cjs/storage.js';
import { validate } from 'class-validator';

export const overTheWire = (value) => JSON.parse(JSON.stringify(value));

function segmentOf({ target, property }) {
  if (property === undefined) return [];
  if (Array.isArray(target) || target instanceof Set) return [Number(property)];
  const { name, toPlainOnly } = defaultMetadataStorage.findExposeMetadata(target.constructor, property)?.options ?? {};
  return [name && !toPlainOnly ? name : property];
}

function flatten(errors, parent, usesWireNames) {
  return errors.flatMap((error) => {
    const segment = segmentOf(error);
    const path = [...parent, ...(usesWireNames || typeof segment[0] !== 'string' ? segment : [error.property])];
    const issues = Object.entries(error.constraints ?? {}).map(([type, message]) => ({
      path,
      type,
      message: message ?? '',
      ...(error.contexts?.[type] && { context: error.contexts[type] }),
    }));
    return [...issues, ...flatten(error.children ?? [], path, usesWireNames)];
  });
}

/** The server's issues for this input, or `'throws'`. */
export async function askServer(Model, input, { validation, transform, preset } = {}, groups = undefined) {
  const options = (preset || validation || groups) && {
    ...(preset === 'nest' && { forbidUnknownValues: false }),
    ...validation,
    ...(groups && { groups }),
  };
  try {
    const errors = await validate(plainToInstance(Model, overTheWire(input), transform), options);
    return flatten(errors, [], !transform?.ignoreDecorators);
  } catch {
    return 'throws';
  }
}
