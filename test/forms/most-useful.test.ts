import { ArrayMinSize, ArrayNotEmpty, IsArray, IsDefined, IsInt, IsNotEmpty, IsString } from 'class-validator';
import { Matches, Min, MinLength } from 'class-validator';
import { mostUsefulFirst } from '../../src/forms/most-useful.js';
import { modelOf } from '../support/parity.js';
import { formOf } from './examples.js';

test.each([
  ['', [IsNotEmpty(), Matches(/\d/)], ['isNotEmpty', 'matches']],
  ['two', [IsInt(), Min(1)], ['isInt', 'min']],
  [null, [IsString(), IsDefined(), MinLength(2)], ['isDefined', 'isString', 'minLength']],
  [undefined, [ArrayNotEmpty(), IsArray(), ArrayMinSize(2)], ['arrayNotEmpty', 'isArray', 'arrayMinSize']],
  ['a', [MinLength(2), Matches(/\d/)], ['matches', 'minLength']],
])('the issues of %j are ordered for a person, and the list that was given is kept', (a, decorators, wanted) => {
  const { issues } = formOf(modelOf({ a: decorators })).validator.validate({ a });
  expect(mostUsefulFirst(Object.freeze(issues)).map(({ type }) => type)).toEqual(wanted);
});
