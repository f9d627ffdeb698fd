// Finds out whether the project configures a library. The browser's copy would not follow, so its calls are deferred.
import { shown } from '../../files/paths.js';
import { configures } from '../../runtime/libraries/refusals.js';
import { fingerprinter } from '../../runtime/libraries/settings.js';
import { fileOf } from '../closure/origin.js';
import { ProjectScripts } from '../constancy/scripts/project-scripts.js';
import type { LibraryModule } from './library-module.js';
import { SettingsSearch } from './settings-search.js';

/** How the project configures this library, worded to follow its name, if it does. */
export function configurationOf(module: LibraryModule): string | undefined {
  const [setters, holders] = [new Set<string>(), new Set<string>()];
  for (const name of Object.keys(module.loaded).filter((key) => configures(key, 'export'))) setters.add(name);
  for (const [name, value] of module.exports) {
    const statics = typeof value === 'function' ? Object.getOwnPropertyNames(value) : [];
    const own = statics.filter((key) => configures(key, 'static') && !/cache/i.test(key));
    for (const key of own) setters.add(key);
    if (own.length > 0 || fingerprinter(name, value)) holders.add(name);
  }

  const script = new SettingsSearch(new ProjectScripts(), { setters, holders }).run(module.origin.name);
  if (script) {
    const verb = script.isReadable ? 'configures' : 'may configure, as it cannot be parsed';
    return `which ${shown(script.source.file)} ${verb}`;
  }
  const plugin = pluginIn(module);
  return plugin && `which ${shown(plugin)} has extended`;
}

/** The file of a function that something else has put on one of the library's classes, as another package may. */
function pluginIn({ exports, origin }: LibraryModule): string | undefined {
  const classes = [...exports.values()].filter((value) => typeof value === 'function');
  const files = classes
    .flatMap((type) => [type, Object(type.prototype) as object])
    .flatMap((holder) => Object.values(Object.getOwnPropertyDescriptors(holder)))
    .flatMap(({ value }) => (typeof value === 'function' && !classes.includes(value) ? (fileOf(value) ?? []) : []))
    .map((file) => file.replaceAll('\\', '/'));
  return files.find(
    (file) => !file.startsWith(`${origin.folder}/`) || /\/plugins?\//.test(file.slice(origin.folder.length)),
  );
}
