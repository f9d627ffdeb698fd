import { button, failure, fill, h, newId } from './dom.js';
import { fileText } from './files.js';
import { highlight } from './highlight.js';
import { masked } from './passwords.js';

const TITLES = ['Body', 'Schema', 'Generated code'] as const;
type Title = (typeof TITLES)[number];

/** Outlasts a change of model. */
let selected: Title = 'Body';

/** Tabs for the JSON body and for the two texts that the server has, each fetched when it is first shown. */
export function sourcesPanel(urls: Record<Exclude<Title, 'Body'>, URL>, passwords: Set<string>) {
  const shown = (key: string, value: unknown) =>
    value instanceof File ? fileText(value) : passwords.has(key) ? masked(value) : value;
  const tabs = TITLES.map((title) => {
    const [id, panelId] = [newId(), newId()];
    const panel = h('div', { id: panelId, role: 'tabpanel', 'aria-labelledby': id, tabindex: 0 });
    return { title, panel, tab: button(title, () => select(title), { id, role: 'tab', 'aria-controls': panelId }) };
  });

  function select(chosen: Title): void {
    selected = chosen;
    for (const { title, tab, panel } of tabs) {
      tab.setAttribute('aria-selected', String(title === chosen));
      tab.tabIndex = title === chosen ? 0 : -1;
      panel.hidden = title !== chosen;
      if (title === chosen && title !== 'Body' && !panel.hasChildNodes()) void load(title, urls[title], panel);
    }
  }

  const list = h('div', { role: 'tablist', 'aria-label': 'Sources' }, ...tabs.map(({ tab }) => tab));
  list.addEventListener('keydown', (event) => {
    const index = TITLES.indexOf(selected);
    const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const { title, tab } = tabs.at(target % tabs.length)!;
    select(title);
    tab.focus();
  });
  select(selected);

  const panels = tabs.map(({ panel }) => panel);
  return {
    element: h('section', { class: 'card sources', 'aria-label': 'Sources' }, list, ...panels),
    showBody: (body: unknown) => showCode(panels[0]!, JSON.stringify(body, shown, 2)),
  };
}

async function load(title: Title, url: URL, panel: HTMLElement): Promise<void> {
  panel.replaceChildren(h('p', { class: 'help' }, 'Loading…'));
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`The server answered ${response.status}.`);
    const code = await response.text();
    showCode(panel, code, title === 'Generated code' ? importsNote(code) : []);
  } catch (error) {
    const retry = () => {
      panel.focus();
      void load(title, url, panel);
    };
    panel.replaceChildren(failure(`The ${title.toLowerCase()}`, error, retry));
  }
}

/** Names the generated modules that this one imports, since the tab shows only the model's own. */
function importsNote(code: string): HTMLElement[] {
  const imports = code.matchAll(/^(?:import |\} ).*from "\.\/(.+)\.js";$/gm);
  const files = [...new Set(Array.from(imports, ([, module]) => `${module}.ts`))];
  if (files.length === 0) return [];
  const names = new Intl.ListFormat('en-GB').format(files);
  return [h('p', { class: 'help' }, `This module imports ${names}, which Rulecast writes beside it.`)];
}

function showCode(panel: HTMLElement, code: string, notes: HTMLElement[] = []): void {
  const block = h('pre');
  fill(block, highlight(code));
  fill(panel, [...notes, block]);
}
