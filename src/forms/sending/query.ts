import type { AnyValidator } from '../judge.js';
import { entriesToSend, type Format } from './encode.js';
import type { Sending, SendingOptions } from './sending.js';
import { verdictOn } from './verdict.js';

/** Both parsers drop the names after this many. */
const MAX_NAMES = 1000;

function query(format: Pick<Format, 'brackets' | 'obstacle' | 'isUncertain'>): Sending<URLSearchParams> {
  // A format for each body, since it counts the names.
  const counting = (names = 0): Format => ({
    ...format,
    name: 'a query string',
    obstacle: (path) => (++names === MAX_NAMES + 1 ? `Express reads only ${MAX_NAMES} values` : format.obstacle!(path)),
  });
  return {
    write: (body) => new URLSearchParams(entriesToSend(body, counting()) as [string, string][]),
    validate: <T>(validator: AnyValidator<T>, body: unknown, options: SendingOptions = {}) =>
      verdictOn(validator, body, counting(), options),
  } as Sending<URLSearchParams>;
}

/**
 * A query string that Express 4 and 5 read alike: `tags=a&tags=b`. A list of one arrives as plain text, and nothing can
 * be nested.
 */
export const queryString: Sending<URLSearchParams> = /* @__PURE__ */ query({
  brackets: false,
  obstacle: ([, index, deeper]) =>
    typeof index === 'string' || deeper !== undefined
      ? 'it is nested. Give the server the "extended" query parser, and use extendedQueryString'
      : undefined,
  // The extended parser splits a name at a bracket, and some of its releases make an object of a long list.
  isUncertain: ([name, index]) => /^$|[[\]]/.test(String(name)) || Number(index) >= 20,
});

/** A query string for the `extended` parser, which is the default of Express 4: `tags[]=a&price[max]=9`. */
export const extendedQueryString: Sending<URLSearchParams> = /* @__PURE__ */ query({
  brackets: true,
  obstacle: (path) => (path.length > 6 ? 'Express reads only five levels of brackets' : undefined),
  isUncertain: (path) => path.some((key) => typeof key === 'number' && key >= 20),
});
