import type { FieldDescription, FieldFacts, FormDescription, ValueDescription } from '../../forms/index.js';
import { h, newId, type Child } from '../dom.js';

/** A part of the form. It lives as long as it is shown and holds its own value, so typing never moves the focus. */
export interface Control extends Frame {
  /** What was entered, as a form library would give it. */
  value(): unknown;
  children?(): [key: string | number, control: Control][];
  /** Absent for an item of a list or a map. */
  field?: FieldDescription;
}

export interface Frame {
  element: HTMLElement;
  label: HTMLElement;
  /** Where its issues go. They are announced as they appear. */
  issues: HTMLElement;
  /** Where the rules that only the server decides go. */
  notes: HTMLElement;
  inputs: HTMLElement[];
}

/** What to render, and what it holds at first. */
export interface Spec<Kind = ValueDescription['kind']> {
  described: ValueDescription & { kind: Kind };
  facts: Omit<FieldFacts, 'name'>;
  initial: unknown;
  scope: Scope;
}

export interface Scope {
  form: FormDescription;
  /** The models around this value. */
  models: string[];
  /** The names of the fields that are masked. */
  passwords: Set<string>;
  render(spec: Spec): Control;
}

/** One input under its label, or a checkbox before it. */
export function inputFrame({ facts }: Spec, input: HTMLElement): Frame {
  input.id = newId();
  const label = h('label', { for: input.id, class: 'label' }, facts.label);
  const { help, issues, notes } = explain(facts.description, [input]);
  const row = input.matches('[type=checkbox]') ? [h('div', { class: 'tickable' }, input, label)] : [label, input];
  return { element: h('div', { class: 'field' }, ...row, help, issues, notes), label, issues, notes, inputs: [input] };
}

/** Several inputs under a legend. */
export function groupFrame({ facts }: Spec, style: string, content: Child[], inputs: HTMLElement[] = []): Frame {
  const label = h('legend', { class: 'label' }, facts.label);
  const element = h('fieldset', { class: `field ${style}` }, label);
  const { help, issues, notes } = explain(facts.description, [element, ...inputs]);
  element.append(...[help, ...content, issues, notes].filter((child) => child instanceof Node));
  return { element, label, issues, notes, inputs };
}

function explain(description: string | undefined, targets: HTMLElement[]) {
  const help = description ? h('p', { id: newId(), class: 'help' }, description) : undefined;
  const issues = h('div', { id: newId(), class: 'issues', 'aria-live': 'polite' });
  const notes = h('div', { id: newId(), class: 'notes' });
  const ids = [issues, help, notes].flatMap((part) => part?.id ?? []).join(' ');
  for (const target of targets) target.setAttribute('aria-describedby', ids);
  return { help, issues, notes };
}

/** Adding or removing a part is an edit like any other. */
export function reportEdit(element: HTMLElement): void {
  element.dispatchEvent(new Event('input', { bubbles: true }));
}
