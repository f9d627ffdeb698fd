import { NotPortable } from '../lift/not-portable.js';
import { BUILT_IN_CLASSES } from '../rules/classes.js';
import { isModelName } from '../schema/names.js';
import { isNative } from './declared-type.js';
import type { ExportRun } from './export-run.js';
import type { Diagnostic } from './report.js';
import { SharedObjects, type Sharing } from './shared-objects.js';

/** What the document that is being written offers to its parts. */
export interface DocumentContext {
  readonly run: ExportRun;
  /** The name of the model that the document is about. */
  readonly name: string;
  readonly dismissesDefaultMessages: boolean;
  /** Adds a class to the document, and gives its name there. */
  refer(model: Function): string;
  /** The name by which `isInstance` knows a class. */
  nameClass(target: Function): string;
  /** Notes names that a function may read from an instance, whose defaults and getters then have to cross. */
  mention(names: string[]): void;
  /** Offers a default message to the whole document. Gives it back if another one has that key. */
  shareMessage(key: string, message: string): string | undefined;
  /** Whether a part can cross that does this with the server's objects. */
  admits(sharing: Sharing): boolean;
  warn(warning: Diagnostic): void;
}

/** What the models of one document have added to it so far. */
export class DocumentDraft implements DocumentContext {
  readonly models = new UniqueNames();
  readonly classes = new UniqueNames(new Set(BUILT_IN_CLASSES.map((builtIn) => builtIn.name)));
  readonly mentioned = new Set<string>();
  readonly messages = new Map<string, string>();
  readonly warnings: Diagnostic[] = [];
  private readonly sharedObjects = new SharedObjects();

  constructor(
    readonly run: ExportRun,
    readonly name: string,
    readonly dismissesDefaultMessages: boolean,
  ) {}

  refer(model: Function): string {
    return this.models.of(model);
  }

  nameClass(target: Function): string {
    if (!isNative(target)) return this.classes.of(target);
    if (BUILT_IN_CLASSES.some((builtIn) => builtIn.name === target.name)) return target.name;
    throw new NotPortable(`tests for the class ${target.name}`);
  }

  mention(names: string[]): void {
    for (const name of names) this.mentioned.add(name);
  }

  shareMessage(key: string, message: string): string | undefined {
    if (!this.messages.has(key)) this.messages.set(key, message);
    return this.messages.get(key) === message ? undefined : message;
  }

  admits(sharing: Sharing): boolean {
    return this.sharedObjects.admit(sharing);
  }

  warn(warning: Diagnostic): void {
    this.warnings.push(warning);
  }
}

/** Gives each class a name of its own, as near to its class name as is free. */
class UniqueNames extends Map<Function, string> {
  constructor(private readonly taken = new Set<string>()) {
    super();
  }

  of(target: Function, wanted: unknown = target.name): string {
    if (!this.has(target)) {
      const base = isModelName(wanted) ? wanted : 'Model';
      let name = base;
      for (let count = 2; this.taken.has(name); count++) name = `${base}${count}`;
      this.taken.add(name);
      this.set(target, name);
    }
    return this.get(target)!;
  }
}
