import { isRecord } from '../../schema/json.js';
import { button, fill, focusFirstIn, h, newId } from '../dom.js';
import { groupFrame, reportEdit, type Control, type Spec } from './control.js';
import { canOpen, nestedItem } from './objects.js';

/** A long minimum is better told by its issue than by a wall of blank rows. */
const MAX_BLANK_ROWS = 3;

interface Row {
  element: HTMLElement;
  control: Control;
  remove: HTMLElement;
  key: ReturnType<typeof keyInput> | undefined;
}

export function list(spec: Spec<'array'>): Control {
  const { described, facts, initial, scope } = spec;
  const { items, minItems = 0 } = described;
  const startsWithRows = facts.required && (items.kind !== 'object' || canOpen(items.model, scope));
  const blanks = Array.from({ length: startsWithRows ? Math.min(minItems, MAX_BLANK_ROWS) : 0 });
  const { frame, rows } = collection(spec, 'item', Array.isArray(initial) ? initial.entries() : blanks.entries());
  const isSent = () => rows.length > 0 || facts.default !== undefined;
  return {
    ...frame,
    value: () => (isSent() ? rows.map(({ control }) => control.value()) : undefined),
    children: () => rows.map(({ control }, index) => [index, control]),
  };
}

export function map(spec: Spec<'map'>): Control {
  const { frame, rows } = collection(spec, 'entry', Object.entries(isRecord(spec.initial) ? spec.initial : {}));
  const keyOf = (row: Row) => row.key!.input.value;
  const isSent = (row: Row) => keyOf(row) !== '' && rows.find((other) => keyOf(other) === keyOf(row)) === row;
  const children = () => rows.filter(isSent).map((row): [string, Control] => [keyOf(row), row.control]);
  frame.element.addEventListener('input', () => {
    for (const row of rows) {
      const fault = keyOf(row)
        ? 'This key is in use, so the entry is left out.'
        : 'An entry is sent once it has a key.';
      fill(row.key!.fault, [!isSent(row) && h('p', { class: 'help' }, fault)]);
    }
  });
  return { ...frame, children, value: () => Object.fromEntries(children().map(([key, one]) => [key, one.value()])) };
}

/** Rows that can be added and removed. The focus moves to a new row, and from a removed one to the button that adds. */
function collection(spec: Spec<'array' | 'map'>, noun: string, initial: Iterable<[string | number, unknown]>) {
  const { described, facts, scope } = spec;
  const { items } = described;
  const rows: Row[] = [];
  const holder = h('div', { class: 'rows' });

  function addRow(name: string | number, value: unknown): Row {
    const start = value ?? (items.kind === 'boolean' ? false : undefined);
    const item = { facts: { label: '', placeholder: facts.placeholder, widget: facts.widget }, initial: start, scope };
    const control =
      items.kind === 'object' ? nestedItem({ ...item, described: items }) : scope.render({ ...item, described: items });
    const key = described.kind === 'map' ? keyInput(String(name)) : undefined;
    const remove = button('Remove', () => {
      rows.splice(rows.indexOf(row), 1);
      row.element.remove();
      edited();
      add.focus();
    });
    const row = { element: h('div', { class: 'row' }, key?.element, control.element, remove), control, remove, key };
    rows.push(row);
    holder.append(row.element);
    return row;
  }

  function number(): void {
    rows.forEach(({ control, remove, key }, index) => {
      control.label.textContent = `${key ? 'Value' : 'Item'} ${index + 1}`;
      key?.label.replaceChildren(`Key ${index + 1}`);
      remove.setAttribute('aria-label', `Remove ${noun} ${index + 1} of ${facts.label}`);
    });
  }

  function edited(): void {
    number();
    reportEdit(frame.element);
  }

  function addBlank(): void {
    const { element } = addRow('', undefined);
    edited();
    focusFirstIn(element);
  }

  const add = button(`Add ${noun}`, addBlank, { 'aria-label': `Add ${noun} to ${facts.label}` });
  const frame = groupFrame(spec, 'group', [holder, add]);
  for (const [name, value] of initial) addRow(name, value);
  number();
  return { frame, rows };
}

function keyInput(value: string) {
  const fault = h('div', { id: newId(), 'aria-live': 'polite' });
  const input = h('input', { id: newId(), value, 'aria-describedby': fault.id, spellcheck: 'false' });
  const label = h('label', { for: input.id, class: 'label' });
  return { element: h('div', { class: 'field' }, label, input, fault), label, input, fault };
}
