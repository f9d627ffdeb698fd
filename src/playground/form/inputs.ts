import type { Choice } from '../../forms/index.js';
import { innermost } from '../../runtime/form-description.js';
import { h, newId, tickable } from '../dom.js';
import { groupFrame, inputFrame, type Control, type Spec } from './control.js';

/**
 * Takes anything that is typed. `maxlength` would swallow the excess and `type="number"` would hide "1,234", and with
 * them the issues that the page is there to show.
 */
export function textInput(spec: Spec): Control {
  const { described, facts } = spec;
  const { kind, attributes: { type, inputMode, step } = {} } = described;
  const example = typeof facts.example === 'object' ? JSON.stringify(facts.example) : facts.example?.toString();
  const common = { placeholder: facts.placeholder ?? example, autocomplete: facts.autocomplete, spellcheck: 'false' };
  const isMasked = facts.widget === 'password' && (kind === 'text' || kind === 'any');
  const input =
    kind === 'json' || facts.widget === 'textarea'
      ? h('textarea', { ...common, rows: 3 })
      : h('input', {
          ...common,
          ...(type === 'number' ? { class: 'number' } : { type: isMasked ? 'password' : type, step, inputMode }),
        });
  input.value = asText(spec.initial, input.type);
  return { ...inputFrame(spec, input), value: () => input.value };
}

function asText(value: unknown, type: string): string {
  if (value === undefined || value === null) return '';
  if (typeof value === 'object') return JSON.stringify(value);
  const text = String(value);
  if (type === 'date') return text.slice(0, 10);
  if (type !== 'datetime-local' || Number.isNaN(Date.parse(text))) return text;
  const date = new Date(text);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, -1);
}

/** Takes one file, or a list's files at once. */
export function fileInput(spec: Spec): Control {
  const { described } = spec;
  const input = h('input', {
    type: 'file',
    accept: innermost(described).attributes?.accept,
    multiple: 'items' in described,
  });
  const kept = new DataTransfer();
  for (const file of [spec.initial].flat()) if (file instanceof File) kept.items.add(file);
  input.files = kept.files;
  return { ...inputFrame(spec, input), value: () => [...input.files!] };
}

/** One that was never set is left out, as an optional field may be. */
export function checkbox(spec: Spec): Control {
  const input = h('input', { type: 'checkbox', checked: spec.initial === true });
  let isSet = spec.initial !== undefined;
  input.addEventListener('input', () => (isSet = true));
  return { ...inputFrame(spec, input), value: () => (isSet ? input.checked : undefined) };
}

export function oneOf(spec: Spec, choices: Choice[]): Control {
  // A radio button cannot be cleared, so a field that may be absent needs the list's blank entry.
  if (spec.facts.widget === 'radio' && (spec.facts.required || spec.facts.default !== undefined)) {
    const { frame, ticked } = ticks(spec, 'radio', choices, [spec.initial]);
    return { ...frame, value: () => ticked()[0] };
  }
  const options = choices.map(({ value, label }) => h('option', { selected: value === spec.initial }, label));
  const select = h('select', {}, h('option', {}, spec.facts.placeholder ?? 'Choose…'), ...options);
  return { ...inputFrame(spec, select), value: () => choices[select.selectedIndex - 1]?.value };
}

export function severalOf(spec: Spec, choices: Choice[]): Control {
  const { frame, ticked } = ticks(spec, 'checkbox', choices, [spec.initial].flat());
  return { ...frame, value: () => (ticked().length > 0 || spec.facts.default !== undefined ? ticked() : undefined) };
}

function ticks(spec: Spec, type: string, choices: Choice[], initial: unknown[]) {
  const name = newId();
  const boxes = choices.map(({ value, label }) => tickable({ type, name, checked: initial.includes(value) }, label));
  const inputs = boxes.map(({ input }) => input);
  const row = h('div', { class: 'ticks' }, ...boxes.map(({ element }) => element));
  return {
    frame: groupFrame(spec, 'choices', [row], inputs),
    ticked: () => choices.filter((_, index) => inputs[index]!.checked).map(({ value }) => value),
  };
}
