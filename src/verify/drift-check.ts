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

  /** A model's module may import those of the models nested in it. Its schema tells what changed. */
  async of(models: string[]): Promise<Drift | undefined> {
    this.drift ??= generate({ ...this.options, out: this.out, check: true }).then(
      ({ drift }) => drift,
      () => [],
    );
    const all = await this.drift;
    const modules = all.filter(({ file, model }) => model && dirname(file) === this.out && file.endsWith('.ts'));
    const module = models.map((name) => modules.find(({ model }) => model === name)).find(Boolean);
    return (
      module && {
        ...module,
        details: all.filter(({ model }) => model === module.model).flatMap(({ details }) => details),
      }
    );
  }
}
