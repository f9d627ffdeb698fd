import { readFileSync } from 'node:fs';
import { Member, Payment, Role, Signup, Team, teamForm } from './generated';

const validators = { Member, Payment, Signup, Team };
const cases: [keyof typeof validators, unknown, string[]][] = JSON.parse(readFileSync('cases.json', 'utf8'));

test.each(cases)('%s on %j', (name, input, messages) => {
  expect(validators[name].validate(input).issues.map(({ message }) => message)).toEqual(messages);
});

test('a form reads what was typed', () => {
  const { value } = teamForm.check({ seats: '3', members: [{ role: Role.Lead }] });
  expect(value).toMatchObject({ seats: 3, members: [{ role: 'lead' }] });
});
