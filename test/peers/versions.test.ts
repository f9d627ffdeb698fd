import { project } from '../support/project.js';

test.each([
  ['class-validator', '0.13.2', '0.14.1 to 0.15. Install class-validator@0.15.'],
  ['class-validator', '0.14.0', '0.14.1 to 0.15. Install class-validator@0.15.'],
  ['class-validator', '0.16.0', '0.14.1 to 0.15. Install class-validator@0.15.'],
  ['class-transformer', '0.4.0', '0.5. Install class-transformer@0.5.'],
])('exportSchema and schemaRouter refuse %s %s', async (name, version, mend) => {
  const app = project({ [`node_modules/${name}/package.json`]: { name, version } }, ['rulecast', 'express']);
  const messages = await app.script(`
    import { exportSchema } from 'rulecast';
    import { schemaRouter } from 'rulecast/express';
    class User {}
    const failure = (call) => { try { call(); } catch (error) { return String(error); } };
    console.log(JSON.stringify([() => exportSchema(User), () => schemaRouter({ models: { User } })].map(failure)));`);
  const message = `RulecastError: ${name} ${version} (used by User) is not supported: Rulecast mirrors ${mend}`;
  expect(messages).toEqual([message, message]);
});
