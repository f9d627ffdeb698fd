// Each schema holds every model that it reaches, so a class is in many documents, and nearly always reads alike in them.
import type { DocumentContext } from './document-context.js';
import type { ExportRun } from './export-run.js';
import type { Diagnostic } from './report.js';
import type { Sharing } from './shared-objects.js';

/** A class that was read for an earlier document would read differently in this one. */
export class ReadsDifferently extends Error {}

interface Step {
  result: unknown;
  /** Each puts one question to another document, and tells whether the answer is the same. */
  questions: ((document: DocumentContext) => boolean)[];
}

/** Stands between a class's reader and its document. A later document is asked the same, and gets the same results. */
export class Recording implements DocumentContext {
  readonly run: ExportRun;
  readonly dismissesDefaultMessages: boolean;
  private readonly steps = new Map<string, Step>();
  private questions: Step['questions'] | undefined;

  constructor(private document: DocumentContext) {
    this.run = document.run;
    this.dismissesDefaultMessages = document.dismissesDefaultMessages;
  }

  moveTo(document: DocumentContext): void {
    this.document = document;
  }

  /** Does one step of the reading, for the first document only. Throws `ReadsDifferently` if a later one answers otherwise. */
  once<T>(name: string, compute: () => T): T {
    const known = this.steps.get(name);
    if (known) {
      if (known.questions.every((isAnsweredAlike) => isAnsweredAlike(this.document))) return known.result as T;
      throw new ReadsDifferently();
    }
    const questions = (this.questions = []);
    const result = compute();
    this.questions = undefined;
    this.steps.set(name, { result, questions });
    return result;
  }

  get name(): string {
    return this.document.name;
  }

  refer(model: Function): string {
    return this.ask((document) => document.refer(model));
  }

  nameClass(target: Function): string {
    return this.ask((document) => document.nameClass(target));
  }

  mention(names: string[]): void {
    this.ask((document) => document.mention(names));
  }

  shareMessage(key: string, message: string): string | undefined {
    return this.ask((document) => document.shareMessage(key, message));
  }

  admits(sharing: Sharing): boolean {
    return this.ask((document) => document.admits(sharing));
  }

  warn(warning: Diagnostic): void {
    this.ask((document) => document.warn(warning));
  }

  private ask<T>(question: (document: DocumentContext) => T): T {
    const answer = question(this.document);
    this.questions?.push((other) => question(other) === answer);
    return answer;
  }
}
