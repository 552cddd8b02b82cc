/** Tests of the running product. One stack is shared, and each test makes its own data in it. */
module.exports = {
  ...require('../jest.config.js'),
  rootDir: '..',
  roots: ['<rootDir>/test'],
  globalSetup: '<rootDir>/test/support/start-shared.ts',
  globalTeardown: '<rootDir>/test/support/stop-shared.ts',
  setupFilesAfterEnv: ['<rootDir>/test/support/matchers.ts'],
  testSequencer: '<rootDir>/test/support/longest-first.js',
  maxWorkers: 2,
  testTimeout: 180_000,
};
