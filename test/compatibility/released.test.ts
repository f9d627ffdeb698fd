// What each release left in users' repositories. These files are never regenerated.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromSchema } from 'rulecast/client';
import * as runtime from 'rulecast/runtime';
import { generateValidator, runModule } from '../support/generated.js';
import { typeErrors } from '../support/typecheck.js';

const formats = readdirSync(__dirname).filter((name) => name.startsWith('format-'));

const asText = (issues) => issues.map(({ path, type, message }) => `${path.join('.')} ${type}: ${message}`);

describe.each(formats)('%s', (format) => {
  const folder = join(__dirname, format);
  const read = (file) => readFileSync(join(folder, file), 'utf8');

  test.each(JSON.parse(read('verdicts.json')))(
    '$model gives verdict $#',
    async ({ model, input, issues, deferred }) => {
      const schema = JSON.parse(read(`schemas/${model}.schema.json`));
      for (const validator of [
        runModule(model, (file) => read(`generated/${file}`))[model],
        fromSchema(schema),
        await generateValidator(schema),
      ]) {
        const result = validator.validate(input);
        expect(asText(result.issues)).toEqual(issues);
        expect(result.deferred).toEqual(deferred);
      }
    },
  );

  test('its modules compile, and all that they could import is there', () => {
    expect(typeErrors(readdirSync(join(folder, 'generated')).map((name) => [name, read(`generated/${name}`)]))).toBe(
      '',
    );
    expect(Object.keys(runtime)).toEqual(expect.arrayContaining(JSON.parse(read('runtime-exports.json'))));
  });

  test('its config opens', () => {
    const cli = join(__dirname, '../../dist/esm/cli/main.js');
    expect(
      JSON.parse(execFileSync(process.execPath, [cli, 'explain', '--json'], { cwd: folder, encoding: 'utf8' })),
    ).toMatchObject({ ok: true });
  });
});

describe('the first release with generated forms', () => {
  const read = (file) => readFileSync(join(__dirname, 'format-1-forms', file), 'utf8');

  test.each(JSON.parse(read('forms.json')))('$form reads what was typed', ({ form, values, issues, value }) => {
    const result = runModule('index', (file) => read(`generated/${file}`))[form].check(values);
    expect([asText(result.issues), result.valid ? result.value : undefined]).toEqual([issues, value]);
  });

  test.each(Object.entries(JSON.parse(read('exports.json'))))('%s exports all that it did', (entry, names) => {
    const script = `import('${entry}').then((all) => console.log(JSON.stringify(Object.keys(all))))`;
    const exported = execFileSync(process.execPath, ['--eval', script], { cwd: __dirname, encoding: 'utf8' });
    expect(JSON.parse(exported)).toEqual(expect.arrayContaining(names));
  });
});

test("today's schemas use no keyword beyond those of the first release, which Ajv's strict mode has to be told", () => {
  const folder = join(__dirname, '../../schemas');
  const text = readdirSync(folder)
    .map((name) => readFileSync(join(folder, name), 'utf8'))
    .join();
  expect(new Set(text.match(/"x-[\w-]+"/g))).toEqual(new Set(['"x-validators"', '"x-rulecast"']));
});
