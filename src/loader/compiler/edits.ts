export interface Span {
  start: number;
  end: number;
}

/** New text, or a span of the original, which brings the edits inside it along. */
export type Part = string | Span;

/** A stretch of the result. `copied` text is the original's own, from the offset `from`. */
interface Piece {
  text: string;
  from: number;
  copied: boolean;
}

const listOf = (parts: Part | Part[]) => (Array.isArray(parts) ? parts : [parts]);

/** Changes to a text, addressed by their offsets in the original. */
export class Edits {
  private readonly edits: (Span & { parts: Part[] })[] = [];
  private sorted = true;

  constructor(private readonly original: string) {}

  /** An edit that lies inside a replaced span is dropped with it. */
  replace({ start, end }: Span, parts: Part | Part[]): void {
    this.edits.push({ start, end, parts: listOf(parts) });
    this.sorted = false;
  }

  /** Like `replace`, but it also wins over an earlier edit of this very span. */
  overwrite({ start, end }: Span, parts: Part | Part[]): void {
    this.edits.unshift({ start, end, parts: listOf(parts) });
    this.sorted = false;
  }

  insert(offset: number, parts: Part | Part[]): void {
    this.replace({ start: offset, end: offset }, parts);
  }

  /** The edited text, or the part of it that came from a span. */
  apply(span?: Span): string {
    return this.pieces(span).reduce((all, { text }) => all + text, '');
  }

  /** Where in the original an offset of the edited text comes from. */
  origin(offset: number): number {
    for (const { text, from, copied } of this.pieces()) {
      if (offset < text.length) return copied ? from + offset : from;
      offset -= text.length;
    }
    return this.original.length;
  }

  private pieces({ start, end }: Span = { start: 0, end: this.original.length }, pieces: Piece[] = []): Piece[] {
    let position = start;
    const copyUpTo = (offset: number) =>
      pieces.push({ text: this.original.slice(position, offset), from: position, copied: true });
    for (let index = this.firstFrom(start); (this.edits[index]?.start ?? Infinity) <= end; index++) {
      const edit = this.edits[index]!;
      if (edit.start < position || edit.end > end) continue;
      copyUpTo(edit.start);
      for (const part of edit.parts) {
        if (typeof part === 'string') pieces.push({ text: part, from: edit.start, copied: false });
        else this.pieces(part, pieces);
      }
      position = edit.end;
    }
    copyUpTo(end);
    return pieces;
  }

  /** The index of the first edit at or after an offset. There, insertions come first, and then the widest. */
  private firstFrom(offset: number): number {
    const width = (edit: Span) => edit.end - edit.start || Number.MAX_SAFE_INTEGER;
    if (!this.sorted) this.edits.sort((a, b) => a.start - b.start || width(b) - width(a));
    this.sorted = true;
    let [low, high] = [0, this.edits.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.edits[middle]!.start < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
