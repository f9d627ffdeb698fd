/** Whether a declared type is one thing and no collection. A union or an interface, recorded as `Object`, may be either. */
export function isSingle(type: unknown): boolean {
  if (typeof type !== 'function' || !type.prototype || ['Object', 'Promise'].includes(type.name)) return false;
  return type.name === 'String' || !(Symbol.iterator in type.prototype);
}

type NativeFunction = Function & { readonly native: never };

export function isNative(value: unknown): value is NativeFunction {
  return typeof value === 'function' && String(value).endsWith('[native code] }');
}
