// A nested model's rules run only where @ValidateNested meets an instance of its class.
import { nodesOf } from '../../expression/tree.js';
import { mayAccept } from '../../keywords/presence.js';
import { keywordsOf } from '../../keywords/value-schema.js';
import { declaredBy, lineageOf } from '../../peers/validator-storage.js';
import { stageOf } from '../../rules/stage.js';
import type { Rule, ValidationSettings } from '../../schema/document.js';
import { isAlwaysRead, isWritable, valueWhenAbsent } from '../../schema/recipe.js';
import { asTagged } from '../../schema/value.js';
import { isSingle } from '../declared-type.js';
import { modelsMadeBy } from '../nested-models.js';
import type { ReviewedField } from './reviewed-field.js';

const PRIMITIVES = ['string', 'number', 'integer', 'boolean'];

/** What goes wrong with a `@ValidateNested` that is there. */
export function warnOfNesting(reviewed: ReviewedField): void {
  const { field, model, document, rules, conversion } = reviewed;
  if (!rules.some((rule) => stageOf(rule) === 'nested' && !rule.server)) return;

  const hasClass =
    conversion?.discriminator ||
    typeof conversion?.type === 'object' ||
    ['opaque', 'server'].includes(conversion?.type ?? '');
  if (!hasClass && !reviewed.isComputed) {
    if (holdsPrimitives(reviewed)) {
      const cause = '@ValidateNested takes only objects, so the server refuses every value that is meant here.';
      return reviewed.warn('nested-without-type', cause, 'Remove @ValidateNested.');
    }
    const name = nestedClassName(reviewed);
    const lacks = reviewed.transformer.typeMetadataOf(reviewed.class, field.property) ? 'class in its @Type' : '@Type';
    reviewed.warn(
      'nested-without-type',
      `@ValidateNested has no ${lacks}, so the server ${onPlainObjects(document.validation)}.`,
      name
        ? `Add @Type(() => ${name}).`
        : 'Add @Type(() => TheNestedClass). If no class has rules for it, remove @ValidateNested and use @IsObject.',
    );
  }

  const isMeantOptional = document.validation.skipUndefinedProperties || reviewed.hasStage('condition');
  const isFilledIn =
    !('$undefined' in (asTagged(valueWhenAbsent(model, field, document)) ?? {})) ||
    (reviewed.isComputed && isAlwaysRead(model, field, document));
  if (isMeantOptional || isFilledIn || reviewed.isOpen || !mayAccept(undefined, rules, undefined, document.validation))
    return;
  reviewed.warn(
    'nested-without-presence',
    '@ValidateNested passes when the property is missing.',
    'Add @IsDefined(). If it may be missing, add @IsOptional(), which lets null pass too.',
  );
}

/** A class with rules is named as the field's type, and the server never runs them. */
export function warnOfUncheckedModel(reviewed: ReviewedField): void {
  const { field, model, document, rules } = reviewed;
  const isNested = reviewed.hasStage('nested');
  const isParsed = givesParsedJson(reviewed);
  if (isNested ? !isParsed : reviewed.isOnlyAllowed) return;
  // A rule or a transform that stays on the server may well validate the value itself.
  if (!isNested && rules.some(({ custom, server }) => custom && server)) return;
  if (!isParsed && reviewed.conversion?.transforms?.some((step) => 'server' in step)) return;
  if (reviewed.member || !isWritable(model, field, document)) return;

  const name = nestedClassName(reviewed);
  if (name === undefined && !isNested) return;
  const target = name ?? 'TheNestedClass';
  const hasType = modelsMadeBy(model, field, document).length > 0;
  const conversion = `plainToInstance(${target}, JSON.parse(value))`;
  if (isNested) {
    return reviewed.warn(
      'unchecked-model',
      `Its @Transform parses JSON into plain objects, so ${name ? `${name}'s` : 'the nested'} rules never run on them.`,
      `Convert what it parses: ${conversion}.`,
    );
  }
  const more = isParsed ? `, and convert what is parsed: ${conversion}` : hasType ? '' : ` and @Type(() => ${target})`;
  const whitelisting = document.validation.whitelist ? ' The whitelist then applies inside it too.' : '';
  reviewed.warn(
    'unchecked-model',
    `It has no @ValidateNested, so ${name}'s rules never run here.`,
    `Add @ValidateNested()${more}.${whitelisting}`,
  );
}

function onPlainObjects({ forbidUnknownValues, whitelist, forbidNonWhitelisted }: ValidationSettings): string {
  if (forbidUnknownValues === true) return 'refuses every object here';
  if (!whitelist) return 'never checks what is here';
  return forbidNonWhitelisted ? 'refuses every key of an object here' : 'empties every object here';
}

function holdsPrimitives({ rules, conversion }: ReviewedField): boolean {
  const asksForPrimitive = (rule: Rule) => keywordsOf(rule).type?.every((type) => PRIMITIVES.includes(type));
  return PRIMITIVES.includes(conversion?.type as string) || rules.some(asksForPrimitive);
}

/** The class that the field's `@Type` or declared type names, if an instance of it can fail a rule. */
function nestedClassName(reviewed: ReviewedField): string | undefined {
  const canFail = (rule: Pick<Rule, 'type'>) => ['presence', 'check', 'nested'].includes(stageOf(rule));
  const made = modelsMadeBy(reviewed.model, reviewed.field, reviewed.document);
  if (made.length > 0) return made.find(({ fields }) => fields.some(({ rules }) => rules.some(canFail)))?.className;
  if (reviewed.conversion?.type === 'opaque' || reviewed.conversion?.type === 'server') return undefined;
  const type = reviewed.declaredClass;
  return type && isSingle(type) && lineageOf(type).some((owner) => declaredBy(owner).some(canFail))
    ? type.name
    : undefined;
}

/** `@Type` is applied before the transforms, to the text, so what the last of them parses stays plain. */
function givesParsedJson({ conversion, transformer, class: owner, field }: ReviewedField): boolean {
  const steps = conversion?.transforms ?? [];
  if (steps.length === 0) return false;
  const sources = transformer.transformsOf(owner, field.property);
  // A function that crossed cannot make an instance.
  const last = steps.findLastIndex((step, index) =>
    'lifted' in step
      ? nodesOf(step.lifted).some(([operation, name]) => operation === 'builtin' && name === 'JSON.parse')
      : returnsParsedJson(sources[index]),
  );
  return last >= 0 && steps.slice(last + 1).every((step) => 'lifted' in step);
}

/** Of a function that stayed on the server, only the plainest wording is trusted. */
function returnsParsedJson(fn: unknown): boolean {
  const source = String(fn);
  return fn === JSON.parse || /(return|=>|[?:])\s*JSON\.parse\([\w$.]+\)\s*($|[;:}])/.test(source);
}
