// The helpers and decorator factories that a project keeps beside its models.
import { applyDecorators, BadRequestException } from '@nestjs/common';
import { Transform } from 'class-transformer';
import {
  buildMessage,
  IsOptional,
  registerDecorator,
  ValidateBy,
  ValidateIf,
  ValidatorConstraint,
} from 'class-validator';

export enum Kind {
  Person = 'person',
  Company = 'company',
}
export const LIMITS = Object.freeze({ tags: 2 });

const BOOLEANS = new Map([
  ['true', true],
  ['false', false],
]);
export const ToBoolean = () => Transform(({ obj, key }) => BOOLEANS.get(obj[key]) ?? obj[key]);

const trim = ({ value }) => (Array.isArray(value) ? value.map((item) => item.trim()) : value?.trim());
export const Trim = () => Transform((params) => trim(params));

export const MapValue = (convert) =>
  Transform(({ value }) => (Array.isArray(value) ? value.map(convert) : convert(value)));

export function Optional({ nullable = false, emptyToNull = false } = {}) {
  const decorators = [nullable ? IsOptional() : ValidateIf((_, value) => value !== undefined)];
  if (emptyToNull) decorators.push(Transform(({ value }) => (value === '' ? null : value)));
  return applyDecorators(...decorators);
}

export function toNumber(value, options = {}) {
  let number = Number.parseInt(value || String(options.default), 10);
  if (Number.isNaN(number)) number = options.default;
  return options.min && number < options.min ? options.min : number;
}

export function parseJson(value) {
  try {
    return JSON.parse(value);
  } catch (error) {
    throw new BadRequestException(`Not JSON: ${error.message}`);
  }
}

export function trimDeeply(value) {
  if (typeof value === 'string') return value.trim();
  if (value && typeof value === 'object') Object.keys(value).forEach((key) => (value[key] = trimDeeply(value[key])));
  return value;
}

export const isNil = (value) => value === null || typeof value === 'undefined';

@ValidatorConstraint({ name: 'match' })
class MatchConstraint {
  validate(value, { object, constraints: [other] }) {
    return value === object[other];
  }
  defaultMessage(args) {
    return `${args.property} must match ${args.constraints[0]}`;
  }
}
export const Match = (other, options) => (object, propertyName) =>
  registerDecorator({
    target: object.constructor,
    propertyName,
    options,
    constraints: [other],
    validator: MatchConstraint,
  });

@ValidatorConstraint()
export class Checksum {
  static readonly DIGITS = /^\d+$/;
  readonly weights = [1, 2];
  validate(value) {
    return Checksum.DIGITS.test(value) && this.sum(value) % 2 === 0;
  }
  sum(value) {
    return [...String(value)].reduce((sum, digit, index) => sum + Number(digit) * this.weights[index % 2], 0);
  }
}

@ValidatorConstraint({ name: 'short', async: true })
export class OnlyCalledAsync {
  validate(value) {
    return value?.length < 3;
  }
}

@ValidatorConstraint({ name: 'isKnown' })
export class IsKnown {
  constructor(private readonly users = undefined) {}
  validate(value) {
    return this.users?.has(value);
  }
}

export const Rule = (name, validate, constraints = [], options = undefined) =>
  ValidateBy(
    {
      name,
      constraints,
      validator: { validate, defaultMessage: buildMessage((each) => `${each}$property is not ${name}`, options) },
    },
    options,
  );
