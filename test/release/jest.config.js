/** The checks against other people's servers, which are too slow for `npm test`. */
module.exports = {
  ...require('../../jest.config.js'),
  rootDir: '../..',
  roots: ['<rootDir>/test/release'],
  testMatch: ['**/*.check.ts'],
  setupFilesAfterEnv: ['<rootDir>/test/support/matchers.ts'],
  maxWorkers: 1,
  testTimeout: 600_000,
  verbose: true,
};
