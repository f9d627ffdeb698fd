import type { SwaggerOptions } from './compiler/swagger-fields.js';
import { forwardSlashes } from '../files/paths.js';
import type { NestApp } from './nest-cli.js';

type Options = SwaggerOptions & Record<string, unknown>;

/** The CLI plugins that tell a `PartialType` of fields that have no decorator, and the files that each works on. */
const PLUGINS = {
  '@nestjs/swagger': { option: 'dtoFileNameSuffix', suffixes: ['.dto.ts', '.entity.ts'] },
  '@nestjs/graphql': { option: 'typeFileNameSuffix', suffixes: ['.input.ts', '.args.ts', '.entity.ts', '.model.ts'] },
};

/** The options of the swagger plugin, where `nest build` compiles it into this file. */
export function swaggerPluginOn(file: string, app: NestApp | undefined): SwaggerOptions | undefined {
  return app && !app.usesSwc ? optionsOn(file, app, '@nestjs/swagger') : undefined;
}

/** A plugin that works on this file in a way that the loader does not follow. Under swc, the app loads its output. */
export function unfollowedPluginOn(file: string, app: NestApp | undefined): string | undefined {
  const names = app?.usesSwc ? (['@nestjs/swagger', '@nestjs/graphql'] as const) : (['@nestjs/graphql'] as const);
  return app && names.find((name) => optionsOn(file, app, name));
}

function optionsOn(file: string, { plugins }: NestApp, name: keyof typeof PLUGINS): Options | undefined {
  const options = plugins.find((plugin) => [name, `${name}/plugin`].includes(plugin.name))?.options as Options;
  if (!options) return undefined;
  const { option, suffixes } = PLUGINS[name];
  // The swagger plugin ignores ".ts", and looks for the others anywhere in the path.
  const given = [options[option] ?? []].flat().filter((suffix) => suffix !== '.ts' || name !== '@nestjs/swagger');
  const matches = (given.length > 0 ? given : suffixes).some((suffix) => forwardSlashes(file).includes(String(suffix)));
  return matches ? options : undefined;
}
