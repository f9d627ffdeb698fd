import { IsNotEmpty, IsOptional, IsString, Matches } from 'class-validator';
import { actionReply, validateForm } from 'rulecast/forms';
import { formOf } from '../examples.js';

class Login {
  @IsNotEmpty() @Matches(/\d/, { context: { since: new Date(0) } }) password: string;
  @IsOptional() @IsString({ each: true }) tags: string[];
}
const { validator, form } = formOf(Login, { validation: { whitelist: true, forbidNonWhitelisted: true } });

function dataOf(...entries) {
  const data = new FormData();
  for (const [name, value] of entries) data.append(name, value);
  return data;
}

test('a reply is plain JSON, with the most useful message for each field', () => {
  const { issues } = validateForm(validator, form, dataOf(['password', '']));
  expect(issues[0].args[0]).toEqual(/\d/);
  const reply = actionReply(issues);
  expect(reply).toStrictEqual(JSON.parse(JSON.stringify(reply)));
  expect(reply).toMatchObject({ valid: false, errors: { password: 'password should not be empty' }, values: {} });
  expect(reply.issues).toEqual(issues.map(({ path, type, message }) => ({ path, type, message })));
});

test("it gives back what was typed, but no file, omitted name or input of React's", () => {
  const values = dataOf(
    ['$ACTION_KEY', 'k1'],
    ['password', '1'],
    ['name', 'Al'],
    ['tags', 'a'],
    ['tags', 'b'],
    ['cv', new File([], 'a')],
  );
  expect(actionReply([], { values, omit: ['password'] })).toStrictEqual({
    valid: true,
    issues: [],
    errors: {},
    values: { name: 'Al', tags: ['a', 'b'] },
  });
});

test("React's hidden inputs are no part of the body", () => {
  const data = dataOf(['$ACTION_REF_1', ''], ['$ACTION_1:0', '{"id":"7f"}'], ['$ACTION_KEY', 'k1'], ['password', '1']);
  expect(validateForm(validator, form, data)).toMatchObject({ valid: true, value: { password: '1' } });
});
