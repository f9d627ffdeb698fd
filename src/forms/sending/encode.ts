// A body as names and values, and what a server's parser makes of those.
import { MAX_DEPTH } from '../../runtime/place.js';
import type { Path } from '../../runtime/types.js';
import { RulecastError } from '../../schema/error.js';
import { isRecord } from '../../schema/json.js';
import { isFile } from './is-file.js';

/** What sets one way of sending apart. */
export interface Format {
  /** As an error names it. */
  name: string;
  /** Its parser reads `lines[0][sku]` and `tags[]`. */
  brackets: boolean;
  /** `null` is a blank, where it would otherwise be left out. */
  sendsNull?: boolean;
  /** Text as it arrives, where that differs. */
  arriving?(text: string): string;
  /** What stands for a file that arrives. Absent where none can. */
  standIn?(file: Blob, path: Path): unknown;
  /** Why a value cannot be sent under this path, if it cannot. */
  obstacle?(path: Path): string | undefined;
  /** Whether servers differ in how they read this path. */
  isUncertain?(path: Path): boolean;
}

export interface Encoded {
  entries: [name: string, value: string | Blob][];
  /** What the server's pipe is given. */
  received: unknown;
  /** The values that would be lost on the way, each with a sentence. */
  lost: { path: Path; message: string }[];
  /** The fields that arrive in different shapes on different servers. */
  uncertain: Set<Path[number]>;
}

export function encode(body: object, format: Format): Encoded {
  const encoded: Encoded = { entries: [], received: undefined, lost: [], uncertain: new Set() };
  const lose = (path: Path, why: string) =>
    void encoded.lost.push({ path, message: `${path.join('.')} cannot be sent in ${format.name}: ${why}` });

  /** Each of these gives what arrives, or `undefined` for nothing. */
  function value(given: unknown, path: Path, name: string): unknown {
    if (path.length > MAX_DEPTH) throw new RangeError('The body is cyclic, or nested too deeply to be sent.');
    if (isFile(given)) return (given as File).name === '' ? undefined : leaf(given, path, name);
    const json = asJson(given);
    if (Array.isArray(json)) return list(json, path, name);
    if (isRecord(json)) return object(json, path, name);
    if (json === undefined || (json === null && !format.sendsNull)) return undefined;
    return leaf(String((json as string | null) ?? ''), path, name);
  }

  function leaf(sent: string | Blob, path: Path, name: string): unknown {
    const obstacle = isFile(sent) && !format.standIn ? 'it is a file' : (format.obstacle?.(path) ?? misreadKey(path));
    if (obstacle) return lose(path, obstacle);
    if (format.isUncertain?.(path)) encoded.uncertain.add(path[0]!);
    encoded.entries.push([name, sent]);
    if (isFile(sent)) return format.standIn!(sent, path);
    // UTF-8 cannot hold half of an emoji.
    return (format.arriving?.(sent) ?? sent).replace(/\p{Surrogate}/gu, '\ufffd');
  }

  /** Parsers take a number in brackets for an index, and have no way to escape a bracket. */
  function misreadKey(path: Path): string | undefined {
    const isMisread = (key: Path[number], depth: number) =>
      typeof key === 'string' && (/^$|[[\]]/.test(key) || (depth > 0 && /^\d+$/.test(key)));
    const key = format.brackets ? path.find(isMisread) : undefined;
    return key === undefined ? key : `the server would misread the key ${JSON.stringify(key)}`;
  }

  function list(items: unknown[], path: Path, name: string): unknown {
    // Multer knows files by their bare name. `[]` is what keeps a single text in its list.
    const isFlat = items.map(asJson).every((item) => typeof item !== 'object' || !item || isFile(item));
    const isBare = !format.brackets || (isFlat && items.some(isFile));
    const arrived = items.flatMap((item, index) => {
      const [at, as] = [[...path, index], isBare ? name : `${name}[${isFlat ? '' : index}]`];
      const { length } = encoded.lost;
      const sent = value(item, at, as);
      // A blank holds the place of an item with nothing in it, so that the later ones keep their indexes.
      const kept = sent ?? (isFile(item) || encoded.lost.length > length ? undefined : leaf('', at, as));
      return kept === undefined ? [] : [kept];
    });
    return arrived.length > (isBare ? 1 : 0) ? arrived : arrived[0];
  }

  function object(members: object, path: Path, name: string): unknown {
    const arrived = Object.entries(members)
      .map(([key, member]) => [key, value(member, [...path, key], path.length > 0 ? `${name}[${key}]` : key)])
      .filter(([, member]) => member !== undefined);
    return arrived.length > 0 || path.length === 0 ? Object.fromEntries(arrived) : undefined;
  }

  encoded.received = object(body, [], '');
  return encoded;
}

/** As `JSON.stringify` would see it: a Date is its text, and `NaN` is `null`. */
function asJson(value: unknown): unknown {
  const { toJSON } = Object(value) as { toJSON?: unknown };
  if (typeof toJSON === 'function') return toJSON.call(value);
  return typeof value === 'number' && !Number.isFinite(value) ? null : value;
}

export function entriesToSend(body: object, format: Format): Encoded['entries'] {
  if (!isRecord(body)) throw new RulecastError(`Only an object can be sent in ${format.name}. Pass the form's body.`);
  const { entries, lost } = encode(body, format);
  if (lost[0]) throw new RulecastError(`${lost[0].message}.`);
  return entries;
}
