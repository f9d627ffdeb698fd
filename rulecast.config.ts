import { defineConfig } from 'rulecast';

export default defineConfig({
  models: ['examples/models/*.dto.ts', 'examples/app/products/*.dto.ts'],
  schemas: 'schemas',
  out: 'generated',
  validation: { whitelist: true },
  overrides: { Profile: { validation: { strictGroups: true } } },
  // Anyone may ask here, because the examples' accounts are made up. A real app checks the request.
  remote: { models: ['Signup', 'Checkout', 'Profile', 'Assignment'], authorize: () => true },
});
