import { Type } from 'class-transformer';
import { IsArray, IsInt, IsNotEmpty, IsOptional, ValidateNested } from 'class-validator';
import { IsFile, IsFiles, MaxFileSize } from 'nestjs-form-data';
import { Field } from 'rulecast';
import { formSchema, multipart, queryString, validateForm } from 'rulecast/forms';
import { formOf, summary } from '../examples.js';

const [small, large, unchosen] = [new File(['a'], 'a.txt'), new File(['abcd'], 'b.txt'), new File([], '')];

class Attachment {
  @IsNotEmpty() caption: string;
  @Field({ widget: 'file' }) @IsOptional() image: unknown;
}
class Application {
  @Field({ widget: 'file' }) @IsNotEmpty() letter: unknown;
  @IsOptional() @IsFile() @MaxFileSize(3) photo: unknown;
  @IsOptional() @IsFiles() papers: unknown[];
  @IsOptional() @ValidateNested() @Type(() => Attachment) attachment: Attachment;
  @IsOptional() @Type(() => Number) @IsInt() age: number;
}
const { validator, form } = formOf(Application);
const check = (values, options = {}) => validateForm(validator, form, values, { sentAs: multipart, ...options });

test.each([multipart, undefined])('a required file that was chosen is valid, and is in the body: %#', (sentAs) => {
  const { valid, value } = check({ letter: small }, { sentAs });
  expect(valid).toBe(true);
  expect(value.letter).toBe(small);
  expect(summary(check({ letter: unchosen }, { sentAs }).issues)).toEqual(['letter isNotEmpty']);
});

test("a browser's form data keeps its files, and loses its empty file inputs", () => {
  const data = new FormData();
  for (const [name, value] of [
    ['letter', small],
    ['photo', unchosen],
    ['papers', small],
    ['papers', large],
    ['attachment.image', unchosen],
  ])
    data.append(name, value);
  const { issues, value } = check(data);
  expect([issues, Object.keys(value)]).toEqual([[], ['letter', 'papers']]);
  expect(
    multipart
      .write(value)
      .getAll('papers')
      .map(({ name }) => name),
  ).toEqual(['a.txt', 'b.txt']);
});

test("a form checks nestjs-form-data's limits by itself", () => {
  expect(check({ letter: small, photo: large }).issues).toMatchObject([
    { path: ['photo'], message: 'Maximum file size is 3' },
  ]);
  expect(summary(check({ letter: [small, large] }).issues)).toEqual(['letter ambiguousValue']);
});

test('an edit form keeps a stored file until another is chosen', () => {
  const initial = { letter: '/1.txt', photo: '/2.png', papers: ['/3.pdf'] };
  for (const rest of [initial, { photo: null, papers: [] }, { photo: unchosen, papers: '' }]) {
    const { issues, value } = check({ ...rest, letter: small }, { initial });
    expect([issues, Object.keys(value)]).toEqual([[], ['letter']]);
  }
});

test('a cleared number, which multipart data would store as 0, is an issue', () => {
  const [values, initial] = [{ letter: small, age: '' }, { age: 30 }];
  expect(check(values, { initial }).issues).toMatchObject([{ path: ['age'], message: 'age cannot be left empty' }]);
  expect(check(values, { initial, sentAs: undefined })).toMatchObject({ valid: true, value: { age: null } });
});

test('a query form gets the verdict on its text, with or without conversion', () => {
  const query = formOf({ age: [IsInt()], tags: [IsArray()] });
  const params = new URLSearchParams('age=20&tags=a');
  expect(validateForm(query.validator, query.form, params).valid).toBe(true);
  const { issues, value } = validateForm(query.validator, query.form, params, { sentAs: queryString });
  expect([summary(issues), value]).toEqual([['age isInt', 'tags isArray'], { age: 20, tags: ['a'] }]);
  expect(formSchema(query.validator, { sentAs: queryString }).check(value).issues).toEqual(issues);
});
