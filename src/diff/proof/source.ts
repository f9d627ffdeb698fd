// Shows that it does no harm that a property's value is made in another way.
import { isDeepStrictEqual } from 'node:util';
import { differing } from '../../generate/edits/edit.js';
import { keysOf, sourceOf } from '../../generate/edits/source.js';
import { conversionOf, fieldOf, isWritable, memberOf } from '../../schema/recipe.js';
import type { Groups } from '../groups.js';
import { holdersOf, type Pair, type Side } from '../pairs.js';
import { absentValue, fieldFor, isNeverSent, isOwnKey, takesAbsence } from './absence.js';
import { ActiveField } from './active-field.js';
import { isObserved, noticesKeys, reachesInput, unknownKeysUnder } from './observers.js';

export function isSourceSafe(pair: Pair, property: string, choices: Groups[]): boolean {
  const { old, now } = pair;
  const parts = differing(sourceOf(old.model, property), sourceOf(now.model, property));
  if (parts.length === 0) return true;
  if ([old, now].some(hasLooseRecipe)) return false;

  const fields = choices.map((groups) => new ActiveField(now.model, property, groups, old.document.validation));
  const isRefused = unknownKeysUnder(now.document.validation) === 'refused' && fields.some((it) => !it.isAllowed);
  if (isRefused && isOwnKey(now, property)) return false;
  if (isOwnKey(old, property) !== isOwnKey(now, property)) {
    if (noticesKeys(now.document, isOwnKey(now, property) ? 'appear' : 'vanish')) return false;
  }

  const isUnobserved = (key: string) => !isObserved(old, key) && !isObserved(now, key);
  const sendsTheSame = parts.every((part) => part === 'initial') || isNeverSent(pair, property);
  if (!sendsTheSame) return isLeftAlone(pair, property) && keysOf(old.model, property).every(isUnobserved);

  // Only an input without the key is left, and it gets the new default.
  const [before, after] = [absentValue(old, property), absentValue(now, property)];
  if (before !== undefined && isDeepStrictEqual(before, after)) return true;
  const runsTransform = [old, now].some(
    (side) =>
      isOwnKey(side, property) &&
      conversionOf(side.model, { property })?.transforms &&
      absentValue(side, property) === undefined,
  );
  return !runsTransform && isUnobserved(property) && fields.every((field) => takesAbsence(now, field));
}

/** A setter can read and write any property, and the server applies a recipe to the keys of a Map too. */
function hasLooseRecipe(side: Side): boolean {
  const isInMap = holdersOf(side).some(({ conversion }) => conversion.collection === 'map');
  return isInMap || Boolean(side.model.recipe.members?.some(({ set }) => set));
}

/** Whether the new model has no rule for what is sent, and cannot throw on it where the old one did not. */
function isLeftAlone({ old, now, knownKeys }: Pair, property: string): boolean {
  if (fieldOf(now.model, property) || conversionOf(now.model, { property })) return false;
  if (keysOf(now.model, property).length > 1 || noticesKeys(now.document, 'vanish')) return false;
  const conversion = conversionOf(old.model, { property });
  if (conversion?.transforms?.some((step) => 'lifted' in step && reachesInput(step.lifted))) return false;

  const member = memberOf(now.model, { property });
  // Assigning to an inherited getter throws. Any other member makes the server skip the key.
  if (member) return keysOf(old.model, property).length === 1 && Boolean(member.method || !member.inherited);
  if (unknownKeysUnder(now.document.validation) === 'refused') return false;
  // Without a type to convert it to, the server throws on an object that has a key named `constructor`.
  return (
    knownKeys ||
    (!conversion?.type &&
      !conversion?.collection &&
      !conversion?.discriminator &&
      keysOf(old.model, property).every((key) => isWritable(old.model, fieldFor(property, key), old.document)))
  );
}
