import { IsIn, IsString, MinLength, ValidateIf } from 'class-validator';
import { Assignment } from '../../examples/models/assignment.dto.js';
import { Checkout } from '../../examples/models/checkout.dto.js';
import { Profile } from '../../examples/models/profile.dto.js';
import { Signup } from '../../examples/models/signup.dto.js';
import { fromSchema } from '../../src/client/index.js';
import { describeFields, validateForm } from '../../src/forms/index.js';
import { generateExports } from '../support/generated.js';
import { modelOf, quietSchema } from '../support/parity.js';

export const schemas = {
  Assignment: quietSchema(Assignment),
  Checkout: quietSchema(Checkout),
  Profile: quietSchema(Profile, { validation: { strictGroups: true } }),
  Signup: quietSchema(Signup),
};

export const formFor = (schema) => ({ schema, validator: fromSchema(schema), form: describeFields(schema) });

/** The schema, validator and descriptions of a class, or of a table of decorators. */
export function formOf(model, options = {}) {
  const Model = typeof model === 'function' ? model : modelOf(model);
  return { Model, ...formFor(quietSchema(Model, options)) };
}

/** Also its generated form, and `check`, which asserts that the form and the descriptions give the same verdict. */
export async function generatedFormOf(model, options = {}) {
  const described = formOf(model, options);
  const exports = await generateExports(described.schema);
  const generated = Object.values(exports).find((each) => 'reader' in each);
  function check(values, given = {}) {
    const result = generated.check(values, given);
    const other = validateForm(described.validator, described.form, values, { keepDefaults: true, ...given });
    expect([result.value, summary(result.issues)]).toStrictEqual([other.value, summary(other.issues)]);
    return result;
  }
  return { ...described, generated, check };
}

/** A model with several conditions, which its schema states differently from one. */
export class Contact {
  @IsIn(['phone', 'post', 'none']) by: string;
  @ValidateIf((contact) => contact.by === 'phone') @IsString() @MinLength(6) phone: string;
  @ValidateIf((contact) => contact.by === 'post') @IsString() @MinLength(2) street: string;
}

/** The same validator, answering later. */
export const delayed = (validator) => ({ validate: async (input, options) => validator.validate(input, options) });

export const summary = (issues) => issues.map(({ path, type }) => `${path.join('.')} ${type}`);

export const order = {
  lines: [{ sku: 'TEA-0042', quantity: 2 }],
  address: { street: 'Dam 1', postcode: '1012 JS', city: 'Amsterdam', country: 'NL' },
  payment: { method: 'transfer', iban: 'NL91ABNA0417164300' },
};

export const signup = {
  name: 'Ada',
  email: 'ada@example.com',
  password: 'long enough 1',
  passwordAgain: 'long enough 1',
  acceptsTerms: true,
};

export const assignment = {
  title: 'Essay',
  prompt: 'Write five hundred words on tea.',
  window: { opensAt: '2031-03-04T09:00:00Z', closesAt: '2031-03-05T09:00:00Z' },
};
