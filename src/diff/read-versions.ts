import { resolve } from 'node:path';
import { fetchSchemas } from '../files/fetch-schemas.js';
import { readSchemaFolder } from '../files/read-schema-folder.js';
import { contained } from '../loader/contain.js';
import { loadAndExport } from '../project/load-project.js';
import { reportOn } from '../project/project-report.js';
import { isUrl, readSettings, type ProjectOptions } from '../project/settings.js';
import { SourceWatch } from '../project/starts/source-watch.js';
import type { Trace } from '../project/trace.js';
import type { Schema } from '../schema/document.js';

type FetchOptions = Pick<ProjectOptions, 'headers' | 'timeout'>;

/** The schemas in a folder or behind a URL. */
export async function schemasAt(place: string, options: FetchOptions): Promise<Schema[]> {
  return isUrl(place) ? fetchSchemas(place, options) : readSchemaFolder(resolve(place));
}

/** The schemas that `generate` would write now. Those on disk may be out of date, and so hide a change. */
export function currentSchemas(options: ProjectOptions, trace: Trace): Promise<Schema[]> {
  return contained(async () => {
    const watch = new SourceWatch();
    const settings = await readSettings(options, trace.inputs);
    if (settings.from !== undefined) return schemasAt(settings.from, settings);
    const { exported } = reportOn(await loadAndExport(options, settings, watch, trace));
    return JSON.parse(JSON.stringify(exported.map(({ schema }) => schema))) as Schema[];
  });
}
