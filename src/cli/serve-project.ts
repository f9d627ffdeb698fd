// The server of `rulecast serve`.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type express from 'express';
import { inThisPackage } from '../files/own-files.js';
import { forwardSlashes } from '../files/paths.js';
import { serverOptionsOf } from '../introspect/options.js';
import type { Diagnostic } from '../introspect/report.js';
import { contained } from '../loader/contain.js';
import { loadProject } from '../project/load-project.js';
import { readSettings } from '../project/settings.js';
import { RulecastError } from '../schema/error.js';
import type { RouterOptions } from '../server/options.js';
import { playground } from '../server/playground.js';
import { Problem, sendJson, sendProblem } from '../server/problem.js';
import { schemaRouter } from '../server/router.js';
import { listen, type Listening } from './listen.js';

export interface ServeOptions {
  port: number;
  host: string;
  config?: string;
  models?: string[];
  schemas?: string;
}

interface Served {
  /** The folder whose packages the project sees. */
  root: string;
  router: RouterOptions;
  warnings: Diagnostic[];
}

export async function serve(options: ServeOptions): Promise<Listening & { warnings: Diagnostic[] }> {
  const { root, router, warnings } = await (options.schemas === undefined ? fromModels : fromFolder)(options);
  const app = createApp(loadExpress(root), { ...router, onWarning: (warning) => warnings.push(warning) });
  return { ...(await listen(app, options.port, options.host)), warnings };
}

function createApp(createExpress: typeof express, options: RouterOptions): express.Express {
  const app = createExpress().disable('x-powered-by');
  // No model can be named "-".
  app.get('/-/health', (_request, response) => sendJson(response, 200, { status: 'ok' }));
  const router = schemaRouter(options);
  app.use(playground(router));
  app.use(router);
  app.use((_request, response) => sendProblem(response, new Problem(404, 'Nothing is here. GET / lists the models.')));
  return app;
}

async function fromModels({ config: file, models: globs }: ServeOptions): Promise<Served> {
  const { config, models, warnings } = await loadProject({ config: file, globs });
  const { root, dialect, cors, remote } = config;
  return { root, router: { ...serverOptionsOf(config), models, dialect, cors, remote }, warnings };
}

async function fromFolder({ config, schemas }: ServeOptions): Promise<Served> {
  const { root, cors, remote } = await contained(() => readSettings({ config }, new Set()));
  const withoutRemote: Diagnostic = {
    code: 'project',
    subject: 'remote',
    cause: 'Remote checks are off, since exported schemas cannot run the rules.',
    mend: 'Leave out --schemas to serve the models themselves.',
  };
  return { root, router: { schemas: forwardSlashes(schemas!), cors }, warnings: remote ? [withoutRemote] : [] };
}

/** The project's own Express, or else one that was installed beside Rulecast. */
function loadExpress(root: string): typeof express {
  for (const from of [join(root, 'package.json'), inThisPackage('package.json')]) {
    const require = createRequire(from);
    try {
      require.resolve('express');
    } catch {
      continue;
    }
    return require('express') as typeof express;
  }
  throw new RulecastError('"rulecast serve" needs Express, which is not installed. Run: npm install express');
}
