import { PartialType } from '@nestjs/mapped-types';
import * as v from 'class-validator';
import fc from 'fast-check';
import { builtInCases, sampleValues } from '../../support/built-in-cases.js';
import { modelOf, quietSchema } from '../../support/parity.js';
import { runs } from '../../support/random-models.js';
import { accepts, expectAdvice, warningsOf } from './advice.js';

const parentWith = (...decorators) => modelOf({ a: decorators }, { name: 'Parent' });
const childOf = (parent, ...decorators) => modelOf({ a: decorators }, { name: 'Child', parent });
const codesOf = (Model, options) => warningsOf(Model, options).map(({ code }) => code);

describe("a parent's @IsOptional", () => {
  const code = 'inherited-optional';
  const Optional = parentWith(v.IsOptional());
  const fixed = [
    [{}, false],
    [{ a: null }, false],
  ];

  test.each([
    ['a class', Optional, v.IsNotEmpty],
    ['a class, under @IsDefined', Optional, v.IsDefined],
    ['PartialType', PartialType(parentWith(v.IsNotEmpty())), v.IsNotEmpty],
  ])('stays when it comes from %s', async (_, parent, rule) => {
    const Mended = await expectAdvice({
      Model: childOf(parent, rule()),
      mended: (run) => childOf(parent, rule(), run('@ValidateIf(() => true)')),
      cause: 'still optional',
      kept: [[{ a: 'x' }, true]],
      ...{ code, fixed },
    });
    expect(quietSchema(Mended).required).toEqual(['a']);
  });

  test('stays in a group', () => {
    const parent = parentWith(v.IsOptional({ always: true }));
    const required = () => v.IsNotEmpty({ groups: ['create'] });
    return expectAdvice({
      Model: childOf(parent, required()),
      mended: (run) => childOf(parent, required(), run('@ValidateIf(() => true, { groups: ["create"] })')),
      options: { validation: { groups: ['create'] } },
      ...{ code, fixed },
    });
  });

  test("is not mended at the cost of the parent's other condition", () => {
    const ifShipped = () => v.ValidateIf((o) => !o.collects);
    const parent = parentWith(v.IsOptional(), ifShipped());
    return expectAdvice({
      Model: childOf(parent, v.IsNotEmpty()),
      mended: (run) => (run('Repeat the @ValidateIf', '0'), childOf(parent, v.IsNotEmpty(), ifShipped())),
      kept: [[{ a: '', collects: true }, true]],
      ...{ code, fixed },
    });
  });

  test('comes back in a grandchild of the class that got rid of it', () => {
    const always = v.ValidateIf(() => true);
    const parent = childOf(Optional, v.IsNotEmpty(), always);
    return expectAdvice({
      Model: modelOf({}, { parent }),
      mended: (run) => childOf(parent, run('@ValidateIf(() => true)')),
      ...{ code, fixed },
    });
  });

  test.each([
    ['the child repeats it', childOf(Optional, v.IsOptional(), v.IsNotEmpty())],
    ['the child asks for no presence', childOf(Optional, v.IsEmail())],
    ['the parent has both', modelOf({}, { parent: parentWith(v.IsOptional(), v.IsNotEmpty()) })],
    ['it is for one group', childOf(parentWith(v.IsOptional({ groups: ['update'] })), v.IsNotEmpty())],
    ['the items must not be empty', childOf(Optional, v.IsArray(), v.IsNotEmpty({ each: true }))],
  ])('is no surprise where %s', (_, Model) => expect(codesOf(Model)).toEqual([]));
});

describe("a parent's rules", () => {
  const each = { each: true };
  test('are restored by repeating them', () => {
    const parent = parentWith(v.MinLength(3), v.IsString());
    return expectAdvice({
      Model: childOf(parent, v.IsAlpha()),
      mended: (run) => (run('Repeat those', '0'), childOf(parent, v.IsAlpha(), v.MinLength(3))),
      code: 'lost-inherited-rules',
      cause: 'no longer checks minLength.',
      fixed: [[{ a: 'ab' }, false]],
      kept: [[{ a: 'abc' }, true]],
    });
  });

  test.each([
    ['a format is never empty', [v.IsNotEmpty(), v.IsEmail()], [v.IsEmail()]],
    ['a format is a string', [v.IsString()], [v.IsUUID()]],
    ['a number is never empty', [v.IsNotEmpty(), v.IsNumber()], [v.IsInt()]],
    ['the length is tighter', [v.IsString(), v.MinLength(2), v.MaxLength(20)], [v.Length(3, 10)]],
    ['the range is tighter', [v.IsPositive(), v.IsNumber()], [v.Min(1), v.Max(9)]],
    ['every choice passes', [v.IsEmail(), v.MaxLength(20)], [v.IsIn(['a@example.com'])]],
    ['the list is longer', [v.IsArray(), v.ArrayNotEmpty()], [v.ArrayMinSize(2)]],
    ['the items are narrower', [v.IsArray(), v.IsString(each)], [v.IsArray(), v.IsEmail({}, each)]],
    ['the child has another type', [v.IsString(), v.MaxLength(9)], [v.IsInt()]],
    ['the child has another range', [v.Min(10)], [v.Max(5)]],
    ['the child takes nothing', [v.IsString(), v.IsNotEmpty()], [v.IsEmpty()]],
  ])('are not missed where %s', (_, inherited, own) => {
    expect(codesOf(childOf(parentWith(...inherited), ...own))).toEqual([]);
  });

  test.each([
    ['a string may be blank', [v.IsNotEmpty()], [v.IsString()], ''],
    ['a pattern takes a blank', [v.IsNotEmpty()], [v.Matches(/^a*$/)], ''],
    ['one choice fails', [v.MaxLength(3)], [v.IsIn(['tea', 'coffee'])], 'coffee'],
    ['a latitude may be a number', [v.IsString()], [v.IsLatitude()], 5],
    ['only the items are checked', [v.IsString()], [v.IsEmail({}, each)], []],
    [
      'the rule is for one group',
      [v.IsNotEmpty({ always: true })],
      [v.IsEmail({}, { groups: ['x'] }), v.IsString({ always: true })],
      '',
    ],
  ])('are missed where %s', async (_, inherited, own, a) => {
    const parent = parentWith(...inherited);
    const Child = childOf(parent, ...own);
    const options = { validation: { groups: ['y'], always: true } };
    expect([await accepts(parent, { a }, options), await accepts(Child, { a }, options)]).toEqual([false, true]);
    expect(codesOf(Child, options)).toContain('lost-inherited-rules');
  });

  test('are missed whenever, of the values that the child takes, they would pass some and refuse others', () => {
    const some = fc.constantFrom(...builtInCases);
    const common = fc.constantFrom(
      ...builtInCases.filter(({ name }) =>
        /Empty|^Is(String|Int|Number|Array|Object|Positive|In)$|^M(in|ax)|Length|Size|Equals/.test(name),
      ),
    );
    function takes(Model, a) {
      try {
        return v.validateSync(Object.assign(new Model(), { a })).length === 0;
      } catch {
        return false;
      }
    }
    let quiet = 0;
    fc.assert(
      fc.property(
        fc.oneof(common, some),
        fc.array(fc.oneof(common, some), { minLength: 1, maxLength: 2 }),
        (lost, kept) => {
          fc.pre(kept.every(({ name }) => name !== lost.name && name !== 'IsEmpty'));
          const parent = parentWith(lost.decorators().at(-1));
          const Child = childOf(parent, ...kept.map(({ decorators }) => decorators().at(-1)));
          if (codesOf(Child).includes('lost-inherited-rules')) return;
          quiet++;
          const taken = sampleValues.filter((value) => takes(Child, value));
          const refused = taken.filter((value) => !takes(parent, value));
          expect(refused.length === taken.length ? [] : refused).toEqual([]);
        },
      ),
      runs(100),
    );
    expect(quiet).toBeGreaterThan(10);
  });
});
