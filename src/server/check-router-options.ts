import { requireShape } from '../introspect/check-server-options.js';
import { SERVER_KEYS } from '../introspect/options.js';
import { RulecastError } from '../schema/error.js';
import { anyObject, listOf, objectOf, oneOf, satisfying, texts, type Expect } from '../schema/expect.js';
import { chooseFrom } from '../schema/suggest.js';
import type { RouterOptions } from './options.js';

/** The exporter checks the server's options. */
const checkedLater: Expect = () => undefined;

/** The server's options that a remote check has no use for. */
const EXPORT_ONLY = ['serverOnly', 'libraries', 'comments'] as const;

/** The longest that a timer can wait. */
const MAX_MS = 2 ** 31 - 1;

const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) > 0;
const count = satisfying(isCount, 'a whole number above 0');
const duration = satisfying((value) => isCount(value) && value <= MAX_MS, `from 1 to ${MAX_MS} milliseconds`);
const callback = satisfying((value) => typeof value === 'function', 'a function');
const origin = satisfying(isOrigin, 'one origin as a browser sends it, such as "https://app.example.com"');

const routerOptions = objectOf({
  models: anyObject,
  schemas: satisfying((value) => typeof value === 'string' && value !== '', 'the path of a folder'),
  ...Object.fromEntries(SERVER_KEYS.map((key) => [key, checkedLater])),
  dialect: oneOf('draft-07', '2020-12'),
  onWarning: callback,
  cors: listOf(origin),
  cacheControl: satisfying((value) => typeof value === 'string' && /^[ -~]+$/.test(value), "a header's value"),
  cacheSize: count,
  remote: objectOf(
    {
      models: texts,
      authorize: satisfying((value) => typeof value === 'function', 'a function that says whether a request may ask'),
      rateLimit: objectOf({ max: count, windowMs: duration, key: callback }),
      maxBodyBytes: count,
      maxDepth: count,
      timeoutMs: duration,
      onError: callback,
    },
    'models',
    'authorize',
  ),
});

/** Origins are compared as text, so one with a path, a default port or a wildcard would never match. */
function isOrigin(value: unknown): boolean {
  if (typeof value !== 'string' || !/^[a-z][a-z\d+.-]*:\/\/[^\s/?#*]+$/.test(value)) return false;
  // An app's own scheme, such as capacitor://localhost, has no origin that `URL` knows.
  return !/^https?:/.test(value) || URL.parse(value)?.origin === value;
}

export function checkRouterOptions(options: RouterOptions): void {
  requireShape(options, routerOptions, 'schemaRouter', 'options');
  const refuse = (message: string) => new RulecastError(`schemaRouter: ${message}`);
  const { models, schemas, remote } = options;

  if (schemas !== undefined) {
    if (models && !remote) throw refuse('there are both "models" and "schemas", and no "remote". Keep one source.');
    if (remote && !models) throw refuse('remote checks run the real classes. Pass "models" too.');
    const idle = (remote ? EXPORT_ONLY : SERVER_KEYS).find((key) => options[key] !== undefined);
    if (idle) throw refuse(`"${idle}" cannot change exported schemas. Set it in the config, and generate them again.`);
    if (!remote) return;
  }

  const names = Object.keys(models ?? {});
  if (names.length === 0) throw refuse('there is nothing to serve. Pass models: { Signup }, or schemas: "schemas".');
  const stranger = remote?.models.find((name) => !names.includes(name));
  if (stranger !== undefined) {
    throw refuse(`remote.models names "${stranger}", which is not in "models".${chooseFrom(stranger, names)}`);
  }
}
