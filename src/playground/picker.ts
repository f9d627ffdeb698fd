import { h, tickable } from './dom.js';

export interface Choice {
  model: string | undefined;
  /** Absent for the groups that the schema was exported with. */
  groups: string[] | undefined;
}

/** The URL holds the choice, so that it can be shared and survives a reload. */
export function choiceInUrl(): Choice {
  const query = new URLSearchParams(location.search);
  return {
    model: query.get('model') ?? undefined,
    groups: query.has('groups') ? query.getAll('groups').filter(Boolean) : undefined,
  };
}

/** An empty `groups=` chooses none, here as on the router. */
export function withGroups(url: URL, groups: string[] | undefined): URL {
  const chosen = new URL(url);
  chosen.searchParams.delete('groups');
  for (const group of groups?.length === 0 ? [''] : (groups ?? [])) chosen.searchParams.append('groups', group);
  return chosen;
}

/** The controls that choose a model and its groups. They change the URL, and then call `onChoice`. */
export function picker(models: string[], onChoice: () => void) {
  const select = h('select', { id: 'model' }, ...models.map((name) => h('option', { value: name }, name)));
  const groupBox = h('div', { role: 'group', 'aria-labelledby': 'groups', class: 'ticks', hidden: true });
  let boxes: HTMLInputElement[] = [];

  function choose(groups: string[] | undefined): void {
    const url = new URL(location.href);
    url.searchParams.set('model', select.value);
    history.pushState(null, '', withGroups(url, groups));
    onChoice();
  }
  select.addEventListener('change', () => choose(undefined));
  groupBox.addEventListener('change', () => choose(boxes.filter((box) => box.checked).map((box) => box.value)));

  function show(model: string | undefined, known: string[] = [], chosen: string[] = []): void {
    select.value = model ?? '';
    // The same checkboxes stay, and with them the focus.
    if (JSON.stringify(known) !== JSON.stringify(boxes.map((box) => box.value))) {
      const ticks = known.map((value) => tickable({ type: 'checkbox', value }, value));
      boxes = ticks.map(({ input }) => input);
      const label = h('span', { id: 'groups', class: 'label' }, 'Groups');
      groupBox.replaceChildren(label, ...ticks.map(({ element }) => element));
    }
    for (const box of boxes) box.checked = chosen.includes(box.value);
    groupBox.hidden = known.length === 0;
  }

  return { elements: [h('div', {}, h('label', { for: 'model', class: 'label' }, 'Model'), select), groupBox], show };
}
