import type { Deferred, Issue, Path, Result } from '../runtime/types.js';
import { compare, isDisagreement, type IsUnasked, type Line } from './compare.js';
import { button, counted, fill, h, type Child } from './dom.js';
import { moreBelow } from './overflow.js';
import { pathText } from './paths.js';
import type { Answer } from './server-check.js';

/** The browser's verdict on the body, and beside it the server's. */
export function verdictPanel(model: string, isUnasked: IsUnasked, retry: () => void) {
  const advice = remoteAdvice(model);
  const status = h('p', { class: 'status', 'aria-hidden': 'true' });
  const announcement = h('p', { role: 'status', class: 'unseen' });
  const again = button('Ask again', retry, { hidden: true });
  const table = h('table');
  const lines = h('div', { class: 'lines', tabindex: 0, role: 'group', 'aria-label': 'Issues' }, table);
  const heading = h('div', { class: 'heading' }, h('h2', {}, 'Verdict'), status, announcement, again);

  function show(result: Result<unknown>, answer: Answer): void {
    const isAnswered = answer.state === 'answered';
    const hasServer = answer.state !== 'off';
    const compared = compare(result, isAnswered ? answer.issues : result.issues, isUnasked);
    const unanswered = answer.state === 'asking' ? 'Asking…' : 'No answer';
    const rows = compared.map((line) => {
      const server = isAnswered ? serverCell(line) : h('td', { class: 'blank' }, unanswered);
      return h('tr', { class: isDisagreement(line) && 'differs' }, browserCell(line), hasServer && server);
    });
    const serverTitle = title(
      'Server',
      isAnswered ? summary(answer.issues.filter((issue) => !isUnasked(issue)).length, 0) : unanswered,
    );
    const titles = [title('Browser', summary(result.issues.length, result.deferred.length)), hasServer && serverTitle];
    fill(table, [h('thead', {}, h('tr', {}, ...titles)), h('tbody', {}, ...rows)]);

    const [tone, text] = statusOf(result, answer, compared);
    status.dataset['tone'] = tone;
    fill(status, [text]);
    // Only a change of outcome is announced, not each pause in typing.
    if (answer.state !== 'asking') fill(announcement, [text]);
    if (answer.state !== 'failed' && document.activeElement === again) lines.focus();
    advice.hidden = hasServer;
    again.hidden = answer.state !== 'failed';
  }

  return {
    element: h(
      'section',
      { class: 'card verdict', 'aria-label': 'Verdict' },
      heading,
      advice,
      lines,
      moreBelow(lines, table),
    ),
    show,
  };
}

function remoteAdvice(model: string): HTMLElement {
  const option = `remote: { models: [${JSON.stringify(model)}], authorize: () => true }`;
  return h(
    'div',
    { class: 'advice' },
    h('p', {}, 'To see the server’s verdict too, add this to the config or to schemaRouter’s options, and restart:'),
    h('code', {}, option),
    h(
      'p',
      {},
      'That lets anyone run the model’s rules. Check the caller in authorize where others can reach the server.',
    ),
  );
}

function statusOf({ issues }: Result<unknown>, answer: Answer, lines: Line[]): [tone: string, text: string] {
  switch (answer.state) {
    case 'off':
      return ['plain', 'Remote checks are off for this model'];
    case 'asking':
      return ['plain', 'Asking the server…'];
    case 'failed': {
      const isForeseen = answer.status === 500 && issues.some(({ type }) => type === 'exception');
      return isForeseen ? ['passed', 'Browser and server agree: this body throws'] : ['waiting', answer.reason];
    }
    case 'answered':
      return lines.some(isDisagreement)
        ? ['failed', 'Browser and server disagree']
        : ['passed', 'Browser and server agree'];
  }
}

function summary(issues: number, deferred: number): string {
  return deferred > 0 ? `${counted(issues, 'issue')}, ${deferred} deferred` : counted(issues, 'issue');
}

const title = (side: string, text: string) => h('th', { scope: 'col' }, side, ' ', h('span', {}, text));
const blank = () => h('td', { class: 'blank' }, 'Not reported');

function entry(tone: string, { path, type }: { path: Path; type: string }, text: string): Child {
  const place = h('p', { class: 'place' }, h('code', {}, pathText(path)), ' ', h('code', { class: 'rule' }, type));
  return h('div', { class: `entry ${tone}` }, place, h('p', {}, text));
}

const issueEntry = (issue: Issue) => entry('failed', issue, issue.message);
const deferredEntry = (rule: Deferred) => entry('waiting', rule, 'Only the server can decide');

function browserCell(line: Line): Child {
  if (line.kind === 'deferred') return h('td', {}, deferredEntry(line.rule));
  if (line.kind === 'unasked')
    return h('td', {}, 'message' in line.finding ? issueEntry(line.finding) : deferredEntry(line.finding));
  return line.kind === 'server only' ? blank() : h('td', {}, issueEntry(line.issue));
}

function serverCell(line: Line): Child {
  if (line.kind === 'unasked') return h('td', { class: 'blank' }, 'Not asked: a remote check carries only JSON');
  if (line.kind !== 'deferred') return line.kind === 'browser only' ? blank() : h('td', {}, issueEntry(line.issue));
  return h(
    'td',
    {},
    ...(line.issues.length > 0 ? line.issues.map(issueEntry) : [entry('passed', line.rule, 'No issue')]),
  );
}
