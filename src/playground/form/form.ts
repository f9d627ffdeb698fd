import { fieldState, toBody, type FormDescription, type Issue, type Path } from '../../forms/index.js';
import { mostUsefulFirst } from '../../forms/most-useful.js';
import type { Deferred, Validator } from '../../runtime/types.js';
import { fill, focusFirstIn, h } from '../dom.js';
import { isWithin } from '../paths.js';
import type { Control } from './control.js';
import { members, type Members } from './objects.js';
import { render } from './render.js';

/** Hiding a field can change another's condition. Conditions that chase each other are cut off after this many rounds. */
const MAX_ROUNDS = 8;

export interface Findings {
  issues: Issue[];
  /** Rules that the server has yet to decide. */
  waiting: Deferred[];
  /** Rules that the server has passed. */
  passed: Deferred[];
}

/** The form for one model under one choice of groups. */
export class Form {
  readonly element: HTMLElement;
  private readonly fields: Members;
  /** For issues that belong to no field. */
  private readonly rest = h('div', { class: 'issues', 'aria-live': 'polite' });
  private readonly touched = new WeakSet<Element>();
  private isSubmitted = false;

  constructor(
    private readonly validator: Validator,
    private readonly description: FormDescription,
    passwords: Set<string>,
    initial: unknown,
  ) {
    this.fields = members(description.model, description.fields, initial, {
      form: description,
      models: [],
      passwords,
      render,
    });
    const empty = description.fields.length === 0 && h('p', { class: 'help' }, 'No field has a rule in these groups.');
    this.element = h('div', {}, this.fields.element, empty, this.rest);
    this.element.addEventListener('input', (event) => {
      for (const target of event.composedPath()) if (target instanceof Element) this.touched.add(target);
    });
  }

  /** Shows the conditional fields that apply, and gives the values of all that is shown. */
  values(): Record<string, unknown> {
    for (let round = 0; round < MAX_ROUNDS; round++) if (!this.applyConditions()) break;
    return this.fields.value();
  }

  /** Puts each finding at its field. A field that the user has not touched keeps its issues to itself. */
  show({ issues, waiting, passed }: Findings, lang: string | undefined): void {
    const shown = [...walk(this.fields, [], false)];
    function byControl<Entry extends { path: Path }>(entries: Entry[]) {
      // A walk comes to a field after those that hold it.
      const owners = entries.map((entry) => shown.findLast(({ path }) => isWithin(entry.path, path))?.control);
      return (control: Control | undefined) => entries.filter((_, index) => owners[index] === control);
    }
    const [issuesAt, waitingAt, passedAt] = [byControl(issues), byControl(waiting), byControl(passed)];
    const messages = (own: Issue[]) => mostUsefulOfEach(own).map(({ message }) => h('p', { lang }, message));

    for (const { control } of shown) {
      const own = this.touched.has(control.element) ? issuesAt(control) : [];
      fill(control.issues, messages(own));
      fill(control.notes, [
        ...waitingAt(control).map(({ type }) => note('waiting', type, 'waits for the server')),
        ...passedAt(control).map(({ type }) => note('passed', type, 'passed on the server')),
      ]);
      for (const input of control.inputs) input.setAttribute('aria-invalid', String(own.length > 0));
    }
    fill(this.rest, messages(this.isSubmitted ? issuesAt(undefined) : []));
  }

  /** From now on, the fields that are there show their issues. */
  touchAll(): void {
    this.isSubmitted = true;
    for (const { control } of walk(this.fields, [], false)) this.touched.add(control.element);
  }

  focusFirstIssue(): void {
    const first = [...walk(this.fields, [], false)].find(({ control }) => control.issues.hasChildNodes());
    if (first) focusFirstIn(first.control.element);
  }

  /** Returns whether a field came or went. */
  private applyConditions(): boolean {
    const { body } = toBody(this.description, this.fields.value(), { keepDefaults: true });
    let hasChanged = false;
    for (const { path, control } of walk(this.fields, [], true)) {
      if (!control.field) continue;
      const { applies, required } = fieldState(this.validator, control.field, body, path);
      hasChanged ||= control.element.hidden === applies;
      control.element.hidden = !applies;
      const isMarked = required && (control.field.kind !== 'boolean' || Boolean(control.field.attributes?.required));
      control.label.classList.toggle('required', isMarked);
      if (control.inputs.length === 1) control.inputs[0]!.setAttribute('aria-required', String(isMarked));
    }
    return hasChanged;
  }
}

/** One for each path. The verdict lists them all. */
const mostUsefulOfEach = (issues: Issue[]) =>
  mostUsefulFirst(issues).filter(
    ({ path }, index, all) => all.findIndex((other) => String(other.path) === String(path)) === index,
  );

const note = (style: string, type: string, text: string) => h('p', { class: style }, h('code', {}, type), ` ${text}`);

function* walk(
  parent: Pick<Control, 'children'>,
  above: Path,
  withHidden: boolean,
): Generator<{ path: Path; control: Control }> {
  for (const [key, control] of parent.children?.() ?? []) {
    if (control.element.hidden && !withHidden) continue;
    const path = [...above, key];
    yield { path, control };
    yield* walk(control, path, withHidden);
  }
}
