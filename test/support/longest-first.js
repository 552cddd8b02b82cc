const { default: Sequencer } = require('@jest/test-sequencer');

/** Those that mostly wait come first, while `.ci/run` has other checks to fill the gaps with. */
const LONGEST = [
  'cells/failures',
  'sign-in/sign-in',
  'faults/outages',
  'production/own-servers',
  'operating/operating',
  'boundary/boundary',
  'console/journeys',
  'console/demo',
  'events/delivery',
  'api/races',
  'accounts/accounts',
  'decisions/model/model',
  'api/bad-input',
  'events/every-change',
  'cells/moves',
  'cells/transfers',
  'cli/up',
  'isolation/every-write',
  'governance/lifecycle',
  'governance/vulnerabilities',
  'api/main-job',
  'isolation/shared-accounts',
  'isolation/every-route',
];

function rank({ path }) {
  const at = LONGEST.findIndex((name) => path.endsWith(`/${name}.spec.ts`));
  return at < 0 ? LONGEST.length : at;
}

/** A fresh checkout has no timings. Jest then goes by size, and may leave a long file for last. */
module.exports = class extends Sequencer {
  sort(tests) {
    return super.sort(tests).sort((a, b) => rank(a) - rank(b));
  }
};
