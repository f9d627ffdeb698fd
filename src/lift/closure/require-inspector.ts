import { RulecastError } from '../../schema/error.js';

/** What works wherever a server runs, for a message about models that cannot be read there. */
export const SERVE_SCHEMAS = `serve the folder that "rulecast generate" writes, with schemaRouter({ schemas: 'schemas' })`;

/** Refuses a runtime that does not show a function's closure. */
export function requireInspector(): void {
  const refuse = (cause: string, mend: string) =>
    new RulecastError(`Reading models needs Node's inspector, which ${cause}. ${mend}. A server can ${SERVE_SCHEMAS}.`);
  if (process.versions.bun) throw refuse('Bun does not have', 'Run Rulecast with Node, as "npx rulecast" does');
  if (!process.features.inspector) throw refuse('this build of Node leaves out', 'Run Rulecast with a standard build');
  if (process.permission?.has('inspector') === false) {
    const grant = process.allowedNodeEnvironmentFlags.has('--allow-inspector') ? ', or add --allow-inspector' : '';
    throw refuse("Node's permission model withholds", `Run Rulecast without the permission model${grant}`);
  }
}
