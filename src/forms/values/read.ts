import type { Findings, Reader, ReadingOptions } from '../readers/reader.js';

export interface Read extends Findings {
  body: unknown;
}

/** Reads a whole form's values. */
export function read(reader: Reader, values: unknown, options: ReadingOptions): Read {
  const { initial, timeZone } = options;
  // Each throws on a malformed name. An unknown locale would fall back to the device's, which is a guess.
  const [locale] = Intl.DateTimeFormat.supportedLocalesOf(options.locale ?? []);
  if (timeZone) Intl.DateTimeFormat(locale, { timeZone });
  const findings: Findings = { issues: [] };
  try {
    const body = reader.read(values, { ...options, locale, path: [], before: [initial], findings });
    return { ...findings, body };
  } catch {
    // The values are cyclic, absurdly deep or not for JSON.
    return {
      body: values,
      issues: [{ path: [], type: 'exception', message: 'the input cannot be processed', args: [] }],
    };
  }
}
