// Puts issues on the controls of a reactive form, beside the errors of their own validators.
import type { AbstractControl, ValidationErrors } from '@angular/forms';
import { own } from '../../runtime/own.js';
import type { Issue } from '../../runtime/types.js';
import { mostUsefulFirst } from '../most-useful.js';
import { splitIssues } from './check.js';

/** The errors that are ours to clear. */
const placed = /* @__PURE__ */ new WeakSet<object>();
/** Controls whose asynchronous validators were stopped for our errors. */
const interrupted = /* @__PURE__ */ new WeakSet<AbstractControl>();

/** Sets the errors of every control below this one, and gives its own. */
export function distribute(control: AbstractControl, issues: Issue[], depth = 0): ValidationErrors | null {
  const { own: mine, below } = splitIssues(issues, depth);
  for (const [key, child] of childrenOf(control)) {
    const ours = distribute(child, below.get(key) ?? [], depth + 1);
    holdAsyncValidators(child, ours);
    replaceErrors(child, ours);
    below.delete(key);
  }
  // An issue without a control stays here, under a key such as `address.city.isLength`.
  const errors = [mine, ...below.values()].flatMap(mostUsefulFirst).map((issue): [string, Issue] => {
    placed.add(issue);
    return [[...issue.path.slice(depth), issue.type].join('.'), issue];
  });
  return errors.length > 0 ? Object.fromEntries(errors) : null;
}

/** By their keys in the value, which leaves out what is disabled. */
function childrenOf(control: AbstractControl): [string | number, AbstractControl][] {
  const { controls = {} } = control as { controls?: AbstractControl[] | Record<string, AbstractControl> };
  if (Array.isArray(controls)) return [...controls.filter(({ enabled }) => enabled).entries()];
  return Object.entries(controls).filter(([, { enabled }]) => enabled);
}

/**
 * An asynchronous validator's answer replaces all of a control's errors. So, as with the control's own synchronous
 * validators, it is stopped while ours are there and starts again when they go.
 */
function holdAsyncValidators(control: AbstractControl, ours: ValidationErrors | null): void {
  if (ours && control.pending && control.asyncValidator) {
    const refuse = () => ours;
    control.addValidators(refuse);
    control.updateValueAndValidity({ onlySelf: true, emitEvent: false });
    control.removeValidators(refuse);
    interrupted.add(control);
  } else if (!ours && interrupted.delete(control) && control.errors) {
    control.updateValueAndValidity({ onlySelf: true });
  } else return;
  // This brings the status of the groups above up to date.
  control.setErrors(control.errors);
}

export function replaceErrors(control: AbstractControl, ours: ValidationErrors | null): void {
  const before = Object.entries<object>(control.errors ?? {});
  const after = { ...Object.fromEntries(before.filter(([, error]) => !placed.has(error))), ...ours };
  const isSame = ([key, error]: [string, object]) => {
    const other = own<Issue>(after, key);
    return other === error || (placed.has(error) && other?.message === (error as Issue).message);
  };
  // Setting errors tells every subscriber, so it is done only for a change.
  if (before.length === Object.keys(after).length && before.every(isSame)) return;
  control.setErrors(Object.keys(after).length > 0 ? after : null);
}
