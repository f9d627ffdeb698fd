interface Span {
  start: number;
  end: number;
}

/** Changes to a text, addressed by their offsets in the original. */
export class Edits {
  private readonly edits: (Span & { text: string })[] = [];

  constructor(private readonly original: string) {}

  /** An edit that lies inside a replaced span is dropped with it. */
  replace({ start, end }: Span, text: string): void {
    this.edits.push({ start, end, text });
  }

  insert(offset: number, text: string): void {
    this.replace({ start: offset, end: offset }, text);
  }

  /** The edited text, or the part of it that came from a span. */
  apply({ start, end }: Span = { start: 0, end: this.original.length }): string {
    const width = (edit: Span) => edit.end - edit.start || Number.MAX_SAFE_INTEGER;
    const inside = this.edits.filter((edit) => edit.start >= start && edit.end <= end);
    let result = '';
    let position = start;
    for (const edit of inside.sort((a, b) => a.start - b.start || width(b) - width(a))) {
      if (edit.start < position) continue;
      result += this.original.slice(position, edit.start) + edit.text;
      position = edit.end;
    }
    return result + this.original.slice(position, end);
  }
}
