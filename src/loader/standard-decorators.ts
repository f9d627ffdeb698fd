import type { Decorator, Node } from 'oxc-parser';
import { shown } from '../files/paths.js';
import type { Symbols } from './compiler/symbols.js';
import { compileError, eachChild, rootOf } from './compiler/syntax.js';
import type { Tsconfig } from './tsconfig.js';

/** Their decorators throw when they are called as standard ones. */
const EXPERIMENTAL_ONLY = /^(class-validator|class-transformer|@nestjs\/.*)$/;

/** Refuses standard decorators, which are what tsc compiles without `experimentalDecorators`. */
export class StandardDecorators {
  /** The tsconfigs that lack the option and cover decorators that need it, so that no working server is built with them. */
  readonly disproved = new Set<Tsconfig>();

  constructor(private readonly symbols: Symbols) {}

  check(file: string, tsconfig: Tsconfig | undefined): void {
    if (!tsconfig || tsconfig.options.experimentalDecorators || this.disproved.has(tsconfig)) return;
    const source = this.symbols.source(file);
    const decorators = /tsx?$/.test(file) && source.text.includes('@') ? decoratorsIn(source.parsed.program) : [];
    const from = ({ expression }: Decorator) => source.scope.importOf(rootOf(expression))?.from ?? '';
    if (decorators.some((decorator) => EXPERIMENTAL_ONLY.test(from(decorator)))) this.disproved.add(tsconfig);
    else if (decorators[0]) {
      throw compileError(
        source,
        decorators[0].start,
        `${shown(tsconfig.file)} lacks "experimentalDecorators", which makes this a standard decorator, and Rulecast does not compile those`,
        'Turn that option on, name the server\'s tsconfig with "tsconfig" in the config, or point "models" at the compiled output',
      );
    }
  }
}

function decoratorsIn(node: Node, found: Decorator[] = []): Decorator[] {
  if (node.type === 'Decorator') found.push(node);
  eachChild(node, (child) => decoratorsIn(child, found));
  return found;
}
