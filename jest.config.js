/** Unit and property tests, which sit beside their source. `test/` has its own configuration. */
module.exports = {
  testEnvironment: 'node',
  testMatch: ['**/*.spec.ts'],
  // These packages are ES modules, which Jest cannot load as they are.
  transform: { '\\.ts$|/(age-encryption|@noble|@scure)/.*\\.js$': '@swc/jest' },
  transformIgnorePatterns: ['/node_modules/(?!age-encryption|@noble|@scure)'],
  moduleNameMapper: { '^(?:@canopy|canopy-orgs)/([a-z-]+)$': `${__dirname}/libs/$1/src/index.ts` },
};
