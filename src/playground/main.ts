import { fetchValidator, type SchemaValidator } from '../client/bundled.js';
import { fetchJson } from '../client/fetch-json.js';
import { describeFields } from '../forms/index.js';
import { failure, h } from './dom.js';
import { languagePicker } from './languages.js';
import { choiceInUrl, picker, withGroups } from './picker.js';
import type { Setup } from './setup.js';
import { workbench, type Workbench } from './workbench.js';

const main = document.getElementById('main')!;
const files = new URL('.', document.querySelector<HTMLScriptElement>('#script')!.src);

function notice(title: string, mend: string): void {
  main.replaceChildren(h('div', { class: 'notice', role: 'alert' }, h('strong', {}, title), h('p', {}, mend)));
}

async function start(): Promise<void> {
  try {
    const setup = (await fetchJson(new URL('setup.json', files))) as Setup;
    if (setup.models.length > 0) browse(setup);
    else notice('There are no models.', 'Export a class with class-validator rules, and start the server again.');
  } catch (error) {
    main.replaceChildren(failure('The list of models', error, start));
  }
}

function browse({ url, models }: Setup): void {
  const router = new URL(url, new URL('..', files));
  const names = models.map(({ name }) => name);
  const controls = picker(names, open);
  let current: { name: string; validator: SchemaValidator; bench: Workbench } | undefined;
  let latestTurn = 0;

  async function open(): Promise<void> {
    const turn = ++latestTurn;
    const { model: name = names[0]!, groups: asked } = choiceInUrl();
    const model = models.find((other) => other.name === name);
    // A change of groups keeps what was typed.
    const kept = current?.name === name ? current : undefined;
    current?.bench.stop();
    current = undefined;
    if (!kept) controls.show(name);
    if (!model) return notice(`There is no model "${name}".`, 'Choose one from the list.');

    const file = encodeURIComponent(name);
    const schema = new URL(file, router);
    try {
      const validator = kept?.validator ?? (await fetchValidator(schema));
      if (turn !== latestTurn) return;
      const { known, groups } = groupsOf(validator, asked);
      const urls = {
        schema: withGroups(schema, asked && groups),
        code: new URL(`code/${file}.ts`, files),
        check: model.remote ? withGroups(new URL(`${file}/validate`, router), groups) : undefined,
      };
      current = { name, validator, bench: workbench({ validator, groups, urls }, kept?.bench.values()) };
      controls.show(name, known, groups);
      main.replaceChildren(...current.bench.elements);
      document.title = `${name} · Rulecast playground`;
    } catch (error) {
      if (turn === latestTurn) main.replaceChildren(failure(name, error, open));
    }
  }

  document.getElementById('picker')!.replaceChildren(
    ...controls.elements,
    languagePicker(() => current?.bench.refresh()),
  );
  addEventListener('popstate', open);
  void open();
}

/** The groups that a model has, and those of them that apply. */
function groupsOf({ schema }: SchemaValidator, asked: string[] | undefined) {
  const { groups: exported = [] } = describeFields(schema);
  const { byGroup = {} } = describeFields(schema, { groups: [] });
  const known = [...new Set([...Object.keys(byGroup), ...exported])];
  return { known, groups: asked?.filter((group) => known.includes(group)) ?? exported };
}

void start();
