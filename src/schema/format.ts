import type { Schema } from './document.js';
import type { Json } from './json.js';

const WIDTH = 120;

/** The text of a schema file. Whatever fits on a line stays on one, so that a changed rule is a one-line diff. */
export function formatSchema(schema: Schema): string {
  return `${new Formatter().format(schema, '', 0)}\n`;
}

class Formatter {
  /** A schema has the same few keys throughout. */
  private readonly labels = new Map<string, string>();

  format(value: Json, margin: string, used: number): string {
    const line = this.oneLine(value, WIDTH - margin.length - used - 1);
    if (line !== undefined || typeof value !== 'object' || value === null) return line ?? JSON.stringify(value);
    const inner = `${margin}  `;
    const lines = Object.keys(value).map((key) => {
      const label = this.labelOf(value, key);
      return inner + label + this.format(Reflect.get(value, key), inner, label.length);
    });
    return Array.isArray(value) ? `[\n${lines.join(',\n')}\n${margin}]` : `{\n${lines.join(',\n')}\n${margin}}`;
  }

  /** Gives up as soon as there is no room, which keeps the whole linear. */
  private oneLine(value: Json, room: number): string | undefined {
    if (typeof value !== 'object' || value === null) {
      const text = JSON.stringify(value);
      return text.length <= room ? text : undefined;
    }
    let body = '';
    for (const key of Object.keys(value)) {
      const label = this.labelOf(value, key);
      const start = body ? `${body}, ${label}` : label;
      const text = room < start.length ? undefined : this.oneLine(Reflect.get(value, key), room - start.length - 4);
      if (text === undefined) return undefined;
      body = start + text;
    }
    return Array.isArray(value) ? `[${body}]` : body ? `{ ${body} }` : '{}';
  }

  private labelOf(holder: object, key: string): string {
    if (Array.isArray(holder)) return '';
    let label = this.labels.get(key);
    if (label === undefined) this.labels.set(key, (label = `${JSON.stringify(key)}: `));
    return label;
  }
}
