// `CLASS_VALIDATOR=0.14.1` runs the tests on the devDependency `class-validator-0.14.1`.
const { CLASS_VALIDATOR } = process.env;

// On a busy machine, the notice about a slow file would turn up in output that tests compare.
process.env.RULECAST_LOAD_TIMEOUT ??= '1200';

export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.{ts,tsx}'],
  // `npm run test:browser` and `npm run test:toolchains` run these.
  testPathIgnorePatterns: ['<rootDir>/test/browser/', '<rootDir>/test/toolchains/'],
  testTimeout: 120_000,
  // Jest would leave one of two cores idle.
  maxWorkers: '100%',
  // The inspector lists every script that a process holds, so exports slow down in a worker that has run many files.
  workerIdleMemoryLimit: '250MB',
  setupFiles: ['reflect-metadata'],
  transform: {
    '\\.(tsx?|cts)$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2022',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
        },
      },
    ],
  },
  moduleNameMapper: {
    ...(CLASS_VALIDATOR && { '^class-validator(/.*)?$': `class-validator-${CLASS_VALIDATOR}$1` }),
    // json-schema-to-typescript loads Prettier, whose main entry needs a dynamic import that Jest lacks.
    '^prettier$': 'prettier/standalone',
    '^rulecast$': '<rootDir>/src/index.ts',
    '^rulecast/express$': '<rootDir>/src/server/index.ts',
    '^rulecast/(runtime|client|forms)$': '<rootDir>/src/$1/index.ts',
    '^rulecast/form-runtime$': '<rootDir>/src/forms/runtime.ts',
    '^rulecast/libraries/(.*)$': '<rootDir>/src/runtime/libraries/shipped/$1.ts',
    '^(\\.{1,2}/.*)\\.js$': ['$1.js', '$1'],
    '^(\\.{1,2}/.*)\\.cjs$': ['$1.cjs', '$1.cts'],
  },
};
