import { fieldsOf, type FieldDescription } from '../../forms/index.js';
import { own } from '../../runtime/own.js';
import { isRecord } from '../../schema/json.js';
import { button, focusFirstIn, h } from '../dom.js';
import { groupFrame, reportEdit, type Control, type Scope, type Spec } from './control.js';
import { oneOf } from './inputs.js';

/** Deeper than this, a part opens only on request, or a large model would render thousands of inputs. */
const MAX_OPEN_DEPTH = 4;

export interface Members {
  element: HTMLElement;
  children(): [string, Control][];
  value(): Record<string, unknown>;
}

/** The fields of one model. */
export function members(model: string, fields: FieldDescription[], initial: unknown, outer: Scope): Members {
  const scope = { ...outer, models: [...outer.models, model] };
  const controls = fields.map((field): [string, Control] => {
    const given = isRecord(initial) ? own(initial, field.name) : undefined;
    const facts = {
      ...field,
      ...(isLocked(field) && { description: field.description ?? 'Read-only, so not sent.' }),
      ...(!field.widget && scope.passwords.has(field.name) && { widget: 'password' }),
    };
    const control = scope.render({ described: field, facts, initial: given ?? field.default, scope });
    if (isLocked(field)) for (const part of [control.element, ...control.inputs]) part.setAttribute('disabled', '');
    return [field.name, { ...control, field }];
  });
  const isSent = ({ element, field }: Control) => !element.hidden && !isLocked(field!);
  return {
    element: h('div', { class: 'members' }, ...controls.map(([, { element }]) => element)),
    children: () => controls,
    value: () => Object.fromEntries(controls.filter(([, one]) => isSent(one)).map(([key, one]) => [key, one.value()])),
  };
}

const isLocked = ({ readOnly, required }: FieldDescription) => readOnly && !required;

/** Whether a model's fields can be shown unasked. Those of one that holds itself would never end. */
export const canOpen = (model: string, { models }: Scope): boolean =>
  !models.includes(model) && models.length < MAX_OPEN_DEPTH;

export function nested(spec: Spec<'object'>): Control {
  const { described, facts, initial, scope } = spec;
  const open = () => members(described.model, fieldsOf(scope.form, described), initial, scope);
  const isWanted = facts.required || facts.conditional?.required;
  const isFixed = facts.required && canOpen(described.model, scope);
  let inner = isRecord(initial) || (isWanted && canOpen(described.model, scope)) ? open() : undefined;

  const holder = h('div');
  const toggle = button('', () => {
    inner = inner ? undefined : open();
    show();
    reportEdit(frame.element);
    focusFirstIn(holder);
  });
  function show(): void {
    holder.replaceChildren(inner?.element ?? '');
    toggle.textContent = `${inner ? 'Remove' : 'Add'} ${facts.label}`;
  }
  const frame = groupFrame(spec, 'group', [holder, !isFixed && toggle]);
  show();
  return { ...frame, value: () => inner?.value(), children: () => inner?.children() ?? [] };
}

/** An item that the user asked for: its fields are there at once, and its row has the button that removes it. */
export function nestedItem(spec: Spec<'object'>): Control {
  const { described, initial, scope } = spec;
  const inner = members(described.model, fieldsOf(scope.form, described), initial, scope);
  return { ...inner, ...groupFrame(spec, 'group', [inner.element]) };
}

export function union(spec: Spec<'union'>, tagLabel: string): Control {
  const { described, facts, initial, scope } = spec;
  const { discriminator, variants } = described;
  const tagFacts = { label: tagLabel, required: facts.required, widget: variants.length <= 4 ? 'radio' : undefined };
  const given = isRecord(initial) ? own(initial, discriminator) : undefined;
  const tag = oneOf({ ...spec, facts: tagFacts, initial: given }, variants);

  // What was typed for a variant comes back with it.
  const opened = new Map<unknown, Members>();
  function chosen(): Members | undefined {
    const variant = variants.find(({ value }) => value === tag.value());
    if (variant && !opened.has(variant.value)) {
      const fields = fieldsOf(scope.form, described, { [discriminator]: variant.value });
      opened.set(variant.value, members(variant.model, fields, variant.value === given ? initial : undefined, scope));
    }
    return opened.get(variant?.value);
  }
  const holder = h('div', {}, chosen()?.element);
  tag.element.addEventListener('input', () => holder.replaceChildren(chosen()?.element ?? ''));
  return {
    ...groupFrame(spec, 'group', [tag.element, holder]),
    value: () => chosen() && { ...chosen()!.value(), [discriminator]: tag.value() },
    children: () => [[discriminator, tag], ...(chosen()?.children() ?? [])],
  };
}
