// The page is built from nodes and never from markup, so text from a model cannot become anything but text.
export type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : String(value));
  }
  fill(element, children);
  return element;
}

/** Leaves equal content alone, so that a live region does not repeat itself and a selection stays. */
export function fill(element: Element, children: Child[]): void {
  const fragment = new DocumentFragment();
  for (const child of children) if (child) fragment.append(child);
  const held = element.childNodes;
  const given = [...fragment.childNodes];
  if (given.length !== held.length || given.some((node, index) => !node.isEqualNode(held[index]!)))
    element.replaceChildren(fragment);
}

export function button(text: string, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = h('button', { type: 'button', ...attributes }, text);
  element.addEventListener('click', onClick);
  return element;
}

/** A checkbox or radio button with its label. */
export function tickable(attributes: Attributes, label: string) {
  const input = h('input', attributes);
  return { input, element: h('label', { class: 'tickable' }, input, label) };
}

export function focusFirstIn(element: Element): void {
  const inputs = element.querySelectorAll<HTMLElement>(':is(input, select, textarea):enabled');
  [...inputs, ...element.querySelectorAll('button')].find((one) => !one.closest('[hidden]'))?.focus();
}

/** Says what could not be loaded, and offers another try. */
export function failure(what: string, error: unknown, retry: () => void): HTMLElement {
  const cause = error instanceof Error ? error.message : String(error);
  const title = h('strong', {}, `${what} could not be loaded.`);
  return h('div', { class: 'notice', role: 'alert' }, title, h('p', {}, cause), button('Try again', retry));
}

let lastId = 0;
export const newId = (): string => `id-${++lastId}`;

export const counted = (count: number, noun: string): string => `${count || 'No'} ${noun}${count === 1 ? '' : 's'}`;
