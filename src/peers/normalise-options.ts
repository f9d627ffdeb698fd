// The server's options, in the one form that a schema keeps them in.
import type { TransformSettings, ValidationSettings } from '../schema/document.js';
import { loadPeer } from './load-peer.js';
import type { TransformOptions, ValidationOptions } from './options.js';

const on = (flag: unknown) => (flag ? true : undefined);

export function validationSettings(options: ValidationOptions | undefined, model: Function): ValidationSettings {
  if (!options) return { forbidUnknownValues: forbidsUnknownWithoutOptions(model) || 'withGroups' };
  return {
    groups: options.groups?.length ? [...new Set(options.groups)].sort() : undefined,
    always: on(options.always),
    strictGroups: on(options.strictGroups),
    skipUndefinedProperties: on(options.skipUndefinedProperties || options.skipMissingProperties),
    skipNullProperties: on(options.skipNullProperties || options.skipMissingProperties),
    whitelist: on(options.whitelist),
    forbidNonWhitelisted: on(options.whitelist && options.forbidNonWhitelisted),
    forbidUnknownValues: on(options.forbidUnknownValues !== false),
    stopAtFirstError: on(options.stopAtFirstError),
  };
}

const forbidsUnknown = new WeakMap<object, boolean>();

/** 0.14.1 applies this default only when it is given some options, as it is in a call that names groups. */
function forbidsUnknownWithoutOptions(model: Function): boolean {
  const peer = loadPeer<{ Validator: new () => { validateSync(object: object): unknown[] } }>('class-validator', model);
  if (!peer) return true;
  // Asked once, as it scans every class.
  if (!forbidsUnknown.has(peer)) forbidsUnknown.set(peer, new peer.Validator().validateSync({}).length > 0);
  return forbidsUnknown.get(peer)!;
}

export function transformSettings(options: TransformOptions): TransformSettings {
  return {
    excludePrefixes: options.excludePrefixes?.length ? [...options.excludePrefixes] : undefined,
    exposeDefaultValues: on(options.exposeDefaultValues),
    // The server spreads the options over its defaults, so an explicit `undefined` counts as off.
    skipUnsetFields: on('exposeUnsetFields' in options && !options.exposeUnsetFields),
    excludeAll: on(options.strategy === 'excludeAll'),
    excludeExtraneousValues: on(options.excludeExtraneousValues),
  };
}
