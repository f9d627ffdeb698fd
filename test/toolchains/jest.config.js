import base from '../../jest.config.js';

export default {
  ...base,
  rootDir: '../..',
  roots: ['<rootDir>/test/toolchains'],
  testPathIgnorePatterns: [],
  testTimeout: 600_000,
  globalSetup: '<rootDir>/test/toolchains/install.js',
};
