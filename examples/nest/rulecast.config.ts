import { defineConfig } from 'rulecast';
import { STRICT, transformOptions, validation } from './src/pipe-options';

export default defineConfig({
  models: ['src/*.dto.ts'],
  preset: 'nest',
  validation,
  transform: transformOptions,
  overrides: { CancelBooking: { validation: STRICT } },
});
