import { createRequire } from 'node:module';

/**
 * Lets class-validator load libphonenumber-js at the first phone number that it checks. That library takes a quarter of
 * its start-up, and exporting checks none. Anything else that asks for the library gets the real one.
 */
export function postponePhoneLibrary(modelFile: string): void {
  let rule: string, library: string;
  try {
    rule = createRequire(modelFile).resolve('class-validator/cjs/decorator/string/IsPhoneNumber.js');
    library = createRequire(rule).resolve('libphonenumber-js/max');
  } catch {
    return;
  }
  const require = createRequire(rule);
  if (require.cache[rule] || require.cache[library]) return;

  const exports = new Proxy({}, { get: (_, name) => require(library)[name] });
  require.cache[library] = { loaded: true, exports } as NodeJS.Module;
  try {
    require(rule);
  } finally {
    delete require.cache[library];
  }
}
