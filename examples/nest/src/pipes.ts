import { BadRequestException, createParamDecorator, ValidationPipe, type ValidationPipeOptions } from '@nestjs/common';
import { transformOptions, validation } from './pipe-options';

/** A refusal carries class-validator's error tree, which keeps each issue's path and type. */
export function validationPipe(options?: ValidationPipeOptions): ValidationPipe {
  return new ValidationPipe({
    ...validation,
    ...options,
    transform: true,
    transformOptions,
    validationError: { target: false, value: false },
    exceptionFactory: (errors) => new BadRequestException({ errors }),
  });
}

const UncheckedBody = createParamDecorator((_, context) => context.switchToHttp().getRequest().body);

/** `@Body()` with other options. A global pipe would run first on `@Body()`, but it skips custom decorators. */
export function BodyWith(options: ValidationPipeOptions): ParameterDecorator {
  return UncheckedBody(validationPipe({ ...options, validateCustomDecorators: true }));
}
