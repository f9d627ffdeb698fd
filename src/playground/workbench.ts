import { describeFields, toBody, validateForm, type Issue } from '../forms/index.js';
import type { SchemaValidator } from '../client/bundled.js';
import type { Result } from '../runtime/types.js';
import { compare, type IsUnasked } from './compare.js';
import { button, counted, h } from './dom.js';
import { transportOf } from './files.js';
import { Form, type Findings } from './form/form.js';
import { languageInUrl } from './languages.js';
import { passwordsIn } from './passwords.js';
import { valueAt } from './paths.js';
import { ServerCheck } from './server-check.js';
import { sourcesPanel } from './sources.js';
import { verdictPanel } from './verdict.js';

export interface Subject {
  validator: SchemaValidator;
  groups: string[];
  /** `check` is absent where remote checks are off. */
  urls: { schema: URL; code: URL; check: URL | undefined };
}

export interface Workbench {
  elements: HTMLElement[];
  values(): unknown;
  /** Shows the same values again, as after a change of language. */
  refresh(): void;
  stop(): void;
}

interface ServerVerdict {
  body: unknown;
  issues: Issue[];
}

/** Ties a model's form to the panels beside it. */
export function workbench({ validator: base, groups, urls }: Subject, initial: unknown): Workbench {
  const validator = base.with({ groups });
  const description = describeFields(base.schema, { groups });
  const passwords = passwordsIn(base.schema);
  const { isMultipart, check, isUnasked } = transportOf(validator, description);
  const server = new ServerCheck(urls.check, update);
  const verdict = verdictPanel(description.model, isUnasked, () => server.retry());
  const sources = sourcesPanel({ Schema: urls.schema, 'Generated code': urls.code }, passwords);
  const outcome = h('p', { role: 'status', class: 'help' });
  let form = new Form(validator, description, passwords, initial);
  let latest: ServerVerdict | undefined;

  function update(): Findings {
    const values = form.values();
    const { code, messages } = languageInUrl() ?? {};
    const { body } = toBody(description, values, { keepDefaults: true });
    const { result, received } = check(body);
    server.ask(received);
    const { answer } = server;
    if (answer.state !== 'asking') latest = answer.state === 'answered' ? { body, issues: answer.issues } : undefined;
    verdict.show(result, answer);
    sources.showBody(body);

    const { issues, waiting, passed } = settle(result, latest, isUnasked);
    // The verdicts are compared in the server's words. The browser's issues come first, and only the form rewords them.
    if (messages) issues.splice(0, result.issues.length, ...check(body, messages).result.issues);
    // Converting again moves the paths from the body to the form, whose lists may have blank rows.
    const validate = () => ({ ...result, issues, deferred: [...waiting, ...passed] });
    const inForm = validateForm({ validate }, description, values, { keepDefaults: true, messages });
    const findings = {
      issues: inForm.issues,
      waiting: inForm.deferred.slice(0, waiting.length),
      passed: inForm.deferred.slice(waiting.length),
    };
    form.show(findings, code);
    return findings;
  }

  function onEdit(): void {
    outcome.textContent = '';
    update();
  }

  const reset = button('Reset', () => {
    const old = form;
    form = new Form(validator, description, passwords, undefined);
    old.element.replaceWith(form.element);
    onEdit();
  });
  const actions = h('div', { class: 'actions' }, h('button', { class: 'primary' }, 'Check all fields'), reset, outcome);
  const sentAs = isMultipart && h('p', { class: 'help' }, 'Sent as multipart data, so values arrive as text');
  const heading = h('div', { class: 'heading' }, h('h2', {}, description.model), sentAs);
  const card = h('form', { class: 'card', novalidate: true, 'aria-label': description.model, autocomplete: 'off' });
  card.append(heading, form.element, actions);
  card.addEventListener('input', onEdit);
  card.addEventListener('submit', (event) => {
    event.preventDefault();
    form.touchAll();
    const { issues, waiting } = update();
    const rest = waiting.length > 0 ? `, ${counted(waiting.length, 'rule')} left to the server` : '';
    outcome.textContent = counted(issues.length, 'issue') + rest;
    form.focusFirstIssue();
  });
  update();

  return {
    elements: [card, h('div', { class: 'side' }, verdict.element, sources.element)],
    values: () => form.values(),
    refresh: update,
    stop: () => server.stop(),
  };
}

/** A deferred rule keeps the server's last word while its value is the same, so typing elsewhere does not flicker it. */
function settle(result: Result<unknown>, server: ServerVerdict | undefined, isUnasked: IsUnasked): Findings {
  const findings: Findings = { issues: [...result.issues], waiting: result.deferred.filter(isUnasked), passed: [] };
  for (const line of compare(result, server?.issues ?? [], isUnasked)) {
    if (line.kind !== 'deferred') continue;
    const [now, then] = [result.value, server?.body].map((body) => JSON.stringify(valueAt(body, line.rule.path)));
    const isRefusedHere = result.issues.some(({ path }) => String(path) === String(line.rule.path));
    if (server && now === then && line.issues.length > 0) findings.issues.push(...line.issues);
    // That the server has nothing against a value which the browser refuses is no news.
    else if (server && now === then && !isRefusedHere) findings.passed.push(line.rule);
    else findings.waiting.push(line.rule);
  }
  return findings;
}
