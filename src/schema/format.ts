import type { Schema } from './document.js';
import type { Json } from './json.js';

const WIDTH = 120;

/** The text of a schema file. Whatever fits on a line stays on one, so that a changed rule is a one-line diff. */
export function formatSchema(schema: Schema): string {
  return `${format(schema, '', 0)}\n`;
}

function format(value: Json, margin: string, used: number): string {
  const line = oneLine(value, WIDTH - margin.length - used - 1);
  if (line !== undefined || typeof value !== 'object' || value === null) return line ?? JSON.stringify(value);
  const inner = `${margin}  `;
  const lines = membersOf(value).map(([label, member]) => inner + label + format(member, inner, label.length));
  return Array.isArray(value) ? `[\n${lines.join(',\n')}\n${margin}]` : `{\n${lines.join(',\n')}\n${margin}}`;
}

/** Gives up as soon as there is no room, which keeps the whole linear. */
function oneLine(value: Json, room: number): string | undefined {
  if (typeof value !== 'object' || value === null) {
    const text = JSON.stringify(value);
    return text.length <= room ? text : undefined;
  }
  let body = '';
  for (const [label, member] of membersOf(value)) {
    const start = body ? `${body}, ${label}` : label;
    const text = room < start.length ? undefined : oneLine(member, room - start.length - 4);
    if (text === undefined) return undefined;
    body = start + text;
  }
  return Array.isArray(value) ? `[${body}]` : body ? `{ ${body} }` : '{}';
}

function membersOf(value: Json[] | Record<string, Json>): [label: string, member: Json][] {
  if (Array.isArray(value)) return value.map((item) => ['', item]);
  return Object.entries(value).map(([key, member]) => [`${JSON.stringify(key)}: `, member]);
}
