import type * as checks from '../checks/index.js';
import { collectionRules } from './collections.js';
import type { Entry } from './entry.js';
import { formatRules } from './formats.js';
import { textRules } from './text.js';
import { valueRules } from './values.js';

/** Every built-in rule, by type. A check without an entry here does not compile. */
export const ruleTable: Record<keyof typeof checks, Entry> = {
  ...valueRules,
  ...textRules,
  ...collectionRules,
  ...formatRules,
};
