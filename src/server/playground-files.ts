import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { inThisPackage } from '../files/own-files.js';
import { requireFrom } from '../files/require-from.js';
import { writeSchema } from '../keywords/write.js';
import type { Setup } from '../playground/setup.js';
import { BoundedCache } from './bounded-cache.js';
import type { Catalog, Entry } from './catalog.js';
import { Resource } from './resource.js';
import { folderOf } from './route.js';

const TYPES: Partial<Record<string, string>> = {
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/** All that the playground serves, each made when it is first asked for. A request never names a file on disk. */
export class PlaygroundFiles {
  private readonly makers = new Map<string, () => Resource | Promise<Resource>>();
  private readonly made = new Map<string, Resource | Promise<Resource> | undefined>();
  private readonly pages = new BoundedCache<Resource>(16);
  private readonly folder = inThisPackage('dist/playground');

  constructor(catalog: Catalog, setup: Setup) {
    this.makers.set('/-/setup.json', () => new Resource(JSON.stringify(setup), 'application/json'));
    for (const entry of catalog.entries.values())
      this.makers.set(`/-/code/${encodeURIComponent(entry.name)}.ts`, () => generatedCode(entry));
    for (const name of readdirSync(this.folder)) {
      const type = TYPES[extname(name)];
      if (type) this.makers.set(`/-/${name}`, () => new Resource(this.read(name), type));
    }
  }

  /** Its links are relative, as the listing's are, so they hold with or without a final slash and behind a proxy. */
  page(requestUrl: string): Resource {
    const folder = (folderOf(requestUrl) || './').replaceAll('&', '&amp;');
    return this.pages.get(folder, () => {
      const html = this.read('index.html').replaceAll('"./-/', () => `"${folder}-/`);
      return new Resource(html, 'text/html; charset=utf-8');
    });
  }

  find(path: string): Resource | Promise<Resource> | undefined {
    const make = this.makers.get(path);
    if (make && !this.made.has(path)) this.made.set(path, make());
    return this.made.get(path);
  }

  private read(name: string): string {
    return readFileSync(join(this.folder, name), 'utf8');
  }
}

async function generatedCode({ name, document, dialect }: Entry): Promise<Resource> {
  // The compiler is large. Loaded like this, it costs nothing until it is needed, and stays out of a server's bundle.
  const require = requireFrom(inThisPackage('package.json'));
  const { generateModules } = require('./dist/cjs/codegen/index.js') as typeof import('../codegen/index.js');
  const modules = await generateModules([writeSchema(document, { dialect })]);
  return new Resource(modules.get(`${name}.ts`)!, 'text/plain; charset=utf-8');
}
