/**
 * Goes on at once with a value, and later with a promise. Not by `instanceof`: Angular's zone.js replaces `Promise`.
 * Not called `then`: a module with that export passes for a promise.
 */
export const andThen = <From, To>(value: From | Promise<From>, next: (value: From) => To): To | Promise<To> =>
  (value as Partial<Promise<From>>).then ? (value as Promise<From>).then(next) : next(value as From);
