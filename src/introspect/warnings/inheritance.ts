// A child's rules replace its parent's on a property, but only those of the same stage.
import { isOptional } from '../../peers/built-in.js';
import { lineageOf, typesOf, type ValidationMetadata } from '../../peers/validator-storage.js';
import { guardOf, isSameGuard, NEVER, unless } from '../../rules/guard.js';
import { stageOf } from '../../rules/stage.js';
import type { ValidationSettings } from '../../schema/document.js';
import { isMissed } from './lost-rules.js';
import type { ReviewedField } from './reviewed-field.js';

/** The rules that someone writes to make a property required. */
const REQUIRING = ['isDefined', 'isNotEmpty', 'isNotEmptyObject', 'arrayNotEmpty'];

/** `inEffect` has the decorators that the class has not replaced. */
export function warnOfInheritance(reviewed: ReviewedField, inEffect: ReadonlyMap<ValidationMetadata, unknown>): void {
  const lineage = lineageOf(reviewed.class);
  if (lineage.length === 1) return;
  const decorators = lineage.flatMap((owner) => reviewed.decoratorsIn(owner));
  const kept = decorators.filter((metadata) => inEffect.has(metadata));
  if (kept.length === 0) return;
  warnOfLostRules(
    reviewed,
    decorators.filter((metadata) => !inEffect.has(metadata) && metadata.constraintCls),
    kept.filter((metadata) => metadata.constraintCls),
  );
  warnOfKeptOptional(reviewed, kept, lineage);
}

function warnOfLostRules(reviewed: ReviewedField, lost: ValidationMetadata[], kept: ValidationMetadata[]): void {
  // A rule of the same type, as with another limit, is a replacement that was meant.
  const keptTypes = kept.flatMap(typesOf);
  const missed = lost
    .filter((rule) => {
      const alongside = kept.filter((other) => !other.validateIf && covers(other, rule, reviewed.document.validation));
      return !typesOf(rule).every((type) => keptTypes.includes(type)) && isMissed(rule, alongside);
    })
    .flatMap(typesOf);
  if (missed.length === 0) return;
  reviewed.exporter.warn(
    'lost-inherited-rules',
    `Its own rules replace those of its parent, so the server no longer checks ${[...new Set(missed)].join(', ')}.`,
    'Repeat those decorators here if they should still hold.',
  );
}

function warnOfKeptOptional(reviewed: ReviewedField, kept: ValidationMetadata[], lineage: Function[]): void {
  const { validation } = reviewed.document;
  const conditions = kept.filter((metadata) => stageOf(metadata) === 'condition');
  const depthOf = ({ target }: ValidationMetadata) => lineage.indexOf(target);
  const optional = conditions.filter(isOptional);
  const requiring = validation.skipUndefinedProperties ? ['isDefined'] : REQUIRING;
  for (const rule of kept) {
    if (rule.each || !typesOf(rule).some((type) => requiring.includes(type))) continue;
    // A class that has both means both, and so does a parent that is optional only in some groups.
    if (optional.some((other) => depthOf(other) <= depthOf(rule))) continue;
    if (conditions.some((other) => depthOf(other) === 0 && covers(other, rule, validation))) continue;
    const source = optional.find(
      (other) => covers(other, rule, validation) && (rule.groups?.length || !other.groups?.length),
    );
    if (!source) continue;

    const parents = conditions.some((other) => !isOptional(other) && depthOf(other) >= depthOf(source));
    return reviewed.exporter.warn(
      'inherited-optional',
      `It inherits @IsOptional from ${source.target.name}, so it is still optional, whatever its own rules say.`,
      parents
        ? 'Repeat the @ValidateIf that it inherits here: a condition of its own replaces all that it inherits.'
        : `Add @ValidateIf(() => true${scopeOf(rule)}): a condition of its own replaces those that it inherits.`,
    );
  }
}

/** Whether `other` applies in every choice of groups in which `rule` does. */
function covers(other: ValidationMetadata, rule: ValidationMetadata, settings: ValidationSettings): boolean {
  const guard = ({ type, groups, always }: ValidationMetadata) => guardOf({ type, groups, always }, settings);
  return isSameGuard(unless(guard(rule), guard(other)), NEVER);
}

function scopeOf({ groups, always }: ValidationMetadata): string {
  if (always) return ', { always: true }';
  return groups?.length ? `, { groups: ${JSON.stringify(groups)} }` : '';
}
