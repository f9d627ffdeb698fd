import {
  ValidateBy,
  ValidatorConstraint,
  type ValidationArguments,
  type ValidatorConstraintInterface,
} from 'class-validator';

function sibling({ object, constraints }: ValidationArguments): unknown {
  return (object as Record<string, unknown>)[constraints[0]];
}

/** The value repeats another property's. It is pure, so it runs in the browser too. */
export function SameAs(property: string): PropertyDecorator {
  return ValidateBy({
    name: 'sameAs',
    constraints: [property],
    validator: {
      validate: (value, args) => value === sibling(args!),
      defaultMessage: () => '$property must be the same as $constraint1',
    },
  });
}

/** The date comes after another property's, where both are there. */
export function IsAfter(property: string): PropertyDecorator {
  return ValidateBy({
    name: 'isAfter',
    constraints: [property],
    validator: {
      validate(value, args) {
        const other = sibling(args!);
        return !(value instanceof Date && other instanceof Date && value <= other);
      },
      defaultMessage: () => '$property must be after $constraint1',
    },
  });
}

/** Stands in for a table of users. */
const accounts = {
  hasEmail: async (email: unknown) => email === 'taken@example.com',
};

/** It asks the database, so only the server can decide. */
@ValidatorConstraint({ name: 'emailIsFree', async: true })
export class EmailIsFree implements ValidatorConstraintInterface {
  async validate(email: unknown): Promise<boolean> {
    return !(await accounts.hasEmail(email));
  }

  defaultMessage(): string {
    return 'this email already has an account';
  }
}
