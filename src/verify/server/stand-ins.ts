// Deferred code may touch a database, so the server's pipeline gets stand-ins for it. The promise holds whatever that
// code answers, so the stand-ins can accept or refuse at will. Code that the export never saw counts as deferred.
import { isOptional, registrationOf } from '../../peers/built-in.js';
import { Interception, type ConversionSubstitutes, type RuleSubstitute } from '../../peers/interception.js';
import type { TransformerMetadata } from '../../peers/transformer-storage.js';
import { hasRules, lineageOf, typesOf, type ValidationMetadata } from '../../peers/validator-storage.js';
import { decoratorsOf, EVERY_PART, kindOf, sourceOf, type Clearance, type DeferredParts } from './clearance.js';
import { matchCleared } from './counterparts.js';

const MESSAGE = 'refused by a stand-in for deferred code';

/** Keeps the deferred code of one model, and of those nested in it, from running until `remove` is called. */
export class StandIns {
  accepts = true;
  /** How often a stand-in has answered. */
  answers = 0;
  private readonly interception: Interception;
  private readonly idled = new Set<Function>();

  constructor(
    root: Function,
    private readonly clearances: Map<Function, Clearance>,
    transformer: TransformerMetadata,
  ) {
    this.interception = new Interception(root);
    this.interception.rules((model) => this.forRules(model));
    this.interception.conversions(this.forConversions(transformer));
    for (const model of clearances.keys()) this.replaceMembers(model);
  }

  remove(): void {
    this.interception.remove();
  }

  private readonly answer = (): boolean => {
    this.answers++;
    return this.accepts;
  };

  private forRules(model: Function): (rule: ValidationMetadata) => RuleSubstitute {
    this.replaceMembers(model);
    const cleared = matchCleared(decoratorsOf(model), this.clearances.get(model)?.rules ?? [], kindOf, sourceOf);
    return (rule) => {
      const deferred = cleared.get(rule) ?? unclearedParts(rule);
      const isAsync = deferred.async && rule.type !== 'conditionalValidation';
      return {
        ...(deferred.message && { message: MESSAGE }),
        ...(deferred.validateIf && { validateIf: this.answer }),
        ...(deferred.test && { test: isAsync ? async () => this.answer() : this.answer }),
      };
    };
  }

  private forConversions(transformer: TransformerMetadata): ConversionSubstitutes {
    const standIn = ({ value }: { value: unknown }) => (this.answer() ? value : undefined);
    const deferrals = new Map(
      [...this.clearances].map(([model, { conversions }]) => {
        const byProperty = [...conversions].map(([property, { transforms }]) => {
          const steps = transformer.transformsOf(model, property);
          return [property, matchCleared(steps, transforms, () => property, String)] as const;
        });
        return [model, new Map(byProperty)];
      }),
    );
    return {
      transform: (model, property, real) => (deferrals.get(model)?.get(property)?.get(real) === false ? real : standIn),
      type: (model, property, real) => {
        if (!this.idled.has(model) && hasRules(model)) this.replaceMembers(model);
        const conversion = this.clearances.get(model)?.conversions.get(property);
        const isDeferred = conversion ? conversion.isTypeDeferred : Boolean(real?.typeFunction?.length);
        return isDeferred ? { typeFunction: () => undefined } : real;
      },
    };
  }

  /** A member stays where it was declared, since class-transformer treats an inherited one differently. */
  private replaceMembers(model: Function): void {
    if (this.idled.has(model)) return;
    this.idled.add(model);
    const idle = (real: Function) =>
      function (this: object, ...args: unknown[]) {
        return this.constructor === model ? undefined : real.apply(this, args);
      };
    for (const prototype of lineageOf(model).map((owner) => owner.prototype as object)) {
      for (const [name, { get, set, value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
        const deferred = this.clearances.get(model)?.members.get(name) ?? ['getter', 'setter'];
        if (deferred.includes('getter') && get) this.interception.define(prototype, name, { get: idle(get) });
        if (deferred.includes('setter') && set) this.interception.define(prototype, name, { set: idle(set) });
        if (deferred.includes('method') && value) this.interception.define(prototype, name, { value: idle(value) });
      }
    }
  }
}

/** Of a decorator that the export never saw, only class-validator's own code runs. */
function unclearedParts(metadata: ValidationMetadata): DeferredParts {
  const { type, constraintCls, constraints = [], message } = metadata;
  const isBuiltIn = constraintCls
    ? registrationOf(constraintCls, typesOf(metadata)[0] ?? '').isBuiltIn &&
      !Array.from(constraints).some((argument) => typeof argument === 'function')
    : type !== 'conditionalValidation' || isOptional(metadata);
  // `@ArrayUnique` keeps its function out of the metadata.
  const isHarmless = isBuiltIn && metadata.name !== 'arrayUnique';
  return isHarmless ? { ...EVERY_PART, test: false, message: typeof message === 'function' } : EVERY_PART;
}
