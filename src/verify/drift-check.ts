import { dirname } from 'node:path';
import type { Drift } from '../generate/drift.js';
import { generate, type GenerateOptions } from '../generate/generate.js';

/** Asks `generate --check` which validators are out of date, once, and only when a disagreement calls for it. */
export class DriftCheck {
  private drift: Promise<Drift[]> | undefined;

  constructor(
    private readonly options: GenerateOptions,
    private readonly out: string,
  ) {}

  /** `models` are those of one schema, which tells what changed. Their modules may import any helper's. */
  async of(models: string[]): Promise<Drift | undefined> {
    this.drift ??= generate({ ...this.options, out: this.out, check: true }).then(
      ({ drift }) => drift,
      () => [],
    );
    const all = await this.drift;
    const modules = all.filter(({ file, model }) => model && dirname(file) === this.out && file.endsWith('.ts'));
    const module =
      modules.find(({ model }) => models.includes(model!)) ?? all.find(({ file }) => file.endsWith('.helper.ts'));
    return module && { ...module, details: all.flatMap(({ model, details }) => (model === models[0] ? details : [])) };
  }
}
