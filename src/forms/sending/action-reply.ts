import type { Issue } from '../../runtime/types.js';
import { mostUsefulFirst } from '../most-useful.js';

/** Plain JSON, which React can pass from a server action to the page. */
export interface ActionReply {
  valid: boolean;
  /** Without `args` and `context`, which can hold a RegExp or a function. */
  issues: Pick<Issue, 'path' | 'type' | 'message'>[];
  /** The most useful message for each field, by a name such as `lines.0.sku`. The whole form's is under `''`. */
  errors: Partial<Record<string, string>>;
  /** What was typed, for `defaultValue`, since React resets a form after its action. A repeated name has a list. */
  values: Partial<Record<string, string | string[]>>;
}

export interface ActionReplyOptions {
  /** The form's data, to give back as `values`. Files are left out. Default: none. */
  values?: FormData | undefined;
  /** The names that are not given back, such as a password's. */
  omit?: readonly string[] | undefined;
}

/** The hidden inputs that React adds to a form that has a server action. */
export const isActionKey = (name: string): boolean => name.startsWith('$ACTION_');

/** A server action's reply, from a result's issues or from `serverIssues`. */
export function actionReply(issues: readonly Issue[], { values, omit = [] }: ActionReplyOptions = {}): ActionReply {
  const typed = new Map<string, string[]>();
  values?.forEach((value, name) => {
    if (typeof value !== 'string' || isActionKey(name) || omit.includes(name)) return;
    if (!typed.get(name)?.push(value)) typed.set(name, [value]);
  });
  const errors = new Map<string, string>();
  for (const { path, message } of mostUsefulFirst(issues))
    if (!errors.has(path.join('.'))) errors.set(path.join('.'), message);
  return {
    valid: issues.length === 0,
    issues: issues.map(({ path, type, message }) => ({ path: [...path], type, message })),
    errors: Object.fromEntries(errors),
    values: Object.fromEntries(Array.from(typed, ([name, all]) => [name, all.length > 1 ? all : all[0]])),
  };
}
