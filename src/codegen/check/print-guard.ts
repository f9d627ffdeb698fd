import type { Guard } from '../../rules/guard.js';
import { quote } from '../literals.js';
import type { ModuleScope } from '../modules/module-scope.js';

/** An expression that is truthy where the guard holds, and safe as an operand of `&&`. */
export function printGuard({ bare, any, none }: Guard, run: string, scope: ModuleScope): string {
  const exceptions = none.length > 0 ? [`!${printChosen(none, run, scope)}`] : [];
  if (any === true) return [...(bare ? [] : [`${run}.groups`]), ...exceptions].join(' && ') || 'true';
  if (any.length === 0) return bare ? `!${run}.groups` : `${printChosen([], run, scope)}`;
  const chosen = [printChosen(any, run, scope), ...exceptions].join(' && ');
  return bare ? `(!${run}.groups || ${chosen})` : chosen;
}

/** An expression that is truthy where a guard without exceptions fails. Nothing, if it never does. */
export function printUnguarded({ bare, any }: Guard, run: string, scope: ModuleScope): string | undefined {
  if (any === true) return bare ? undefined : `!${run}.groups`;
  if (any.length === 0 && bare) return `${run}.groups`;
  return `${bare ? `${run}.groups && ` : ''}!${printChosen(any, run, scope)}`;
}

function printChosen(groups: string[], run: string, scope: ModuleScope): string {
  return `${scope.runtime('inGroups')}(${[run, ...groups.map(quote)].join(', ')})`;
}
