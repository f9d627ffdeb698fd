// The short cut that generated code takes too: where no rule could tell, check the input and build no instance.
import { needsInstances } from '../rules/needs-instances.js';
import type { ModelPlan } from '../rules/plan.js';
import { direct, type Nesting } from '../runtime/direct.js';
import type { CheckModel } from '../runtime/run.js';
import type { Document } from '../schema/document.js';
import { isRecord } from '../schema/json.js';

/** Unlike generated code, the client leaves defaults and `forbidNonWhitelisted` to instances, and is smaller for it. */
export function canReadDirectly(plans: ModelPlan[], document: Document): boolean {
  const isUndefined = ([, value]: unknown[]) => isRecord(value) && '$undefined' in value;
  return (
    !needsInstances(plans, document) &&
    !document.validation.forbidNonWhitelisted &&
    document.models.every(({ recipe }) => recipe.initial?.every(isUndefined) ?? true)
  );
}

export function readDirectly(check: CheckModel, { models }: Document): CheckModel {
  const nestings = new Map(models.map(({ name }): [string, Nesting] => [name, {}]));
  for (const { name, recipe } of models) {
    for (const { property, type } of recipe.conversions ?? [])
      nestings.get(name)![property] = nestings.get((type as { model: string }).model);
  }
  return direct((input, run) => {
    // Only generated code keeps count of what it has seen.
    run.unseen = 1;
    check(input, run);
  }, nestings.get(models[0].name)!);
}
