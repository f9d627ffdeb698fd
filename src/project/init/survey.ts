import type { Config } from '../config.js';

/** What `init` learnt of one thing. */
export interface Survey {
  config: Config;
  /** What was found, and where. */
  found: [label: string, text: string][];
  /** What the source does not tell, each with what to do. */
  open: string[];
}

export const joined = (surveys: Survey[]): Survey => ({
  config: Object.assign({}, ...surveys.map(({ config }) => config)),
  found: surveys.flatMap(({ found }) => found),
  open: surveys.flatMap(({ open }) => open),
});

export const counted = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`;
