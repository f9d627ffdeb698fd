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
  const lines = Object.keys(value).map((key) => {
    const label = labelOf(value, key);
    return inner + label + format(Reflect.get(value, key), inner, label.length);
  });
  return Array.isArray(value) ? `[\n${lines.join(',\n')}\n${margin}]` : `{\n${lines.join(',\n')}\n${margin}}`;
}

/** Gives up as soon as there is no room, which keeps the whole linear. */
function oneLine(value: Json, room: number): string | undefined {
  if (typeof value !== 'object' || value === null) {
    const text = JSON.stringify(value);
    return text.length <= room ? text : undefined;
  }
  let body = '';
  for (const key of Object.keys(value)) {
    const label = labelOf(value, key);
    const start = body ? `${body}, ${label}` : label;
    const text = room < start.length ? undefined : oneLine(Reflect.get(value, key), room - start.length - 4);
    if (text === undefined) return undefined;
    body = start + text;
  }
  return Array.isArray(value) ? `[${body}]` : body ? `{ ${body} }` : '{}';
}

const labelOf = (holder: object, key: string) => (Array.isArray(holder) ? '' : `${JSON.stringify(key)}: `);
