import { readFileSync } from 'node:fs';
import { Payment, Signup } from './generated';

const validators = { Payment, Signup };
const cases: [keyof typeof validators, unknown, string[]][] = JSON.parse(readFileSync('cases.json', 'utf8'));

test.each(cases)('%s on %j', (name, input, messages) => {
  expect(validators[name].validate(input).issues.map(({ message }) => message)).toEqual(messages);
});
