/** Unit and property tests, which sit beside their source. `test/` has its own configuration. */
module.exports = {
  testEnvironment: 'node',
  testMatch: ['**/*.spec.ts'],
  transform: { '\\.ts$': '@swc/jest' },
  moduleNameMapper: { '^(?:@canopy|canopy-orgs)/([a-z-]+)$': `${__dirname}/libs/$1/src/index.ts` },
};
