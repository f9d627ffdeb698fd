// What a page pays for each way of sending.
import { useProject } from '../recipes.js';

const project = useProject();

test.each([
  ['validateForm', []],
  ['queryString', ['cannot be sent in', 'a query string']],
  ['multipart', ['cannot be sent in', 'multipart data']],
])('a page that imports %s holds only %j', (name, held) => {
  const code = project.bundle(`export { ${name} } from 'rulecast/forms';`, { format: 'esm', minify: true });
  expect(['cannot be sent in', 'a query string', 'multipart data'].filter((trace) => code.includes(trace))).toEqual(
    held,
  );
});
