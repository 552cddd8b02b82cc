import { featuresOf } from './features';

test.each([
  ['packages_enabled', 'package_registry'],
  ['container_registry_enabled', 'container_registry'],
  ['issues_enabled', 'issues'],
  ['merge_requests_enabled', 'merge_requests'],
  ['wiki_enabled', 'wiki'],
  ['snippets_enabled', 'snippets'],
  ['jobs_enabled', 'builds'],
  ['builds_enabled', 'builds'],
  ['security_and_compliance_enabled', 'security_and_compliance'],
])('%s disables %s, unless the source also gives its access level', (flag, feature) => {
  const level = `${feature}_access_level`;
  expect(featuresOf({ [flag]: false })).toEqual({ [level]: 'disabled' });
  expect(featuresOf({ [flag]: false, [level]: 'private' })).toEqual({ [level]: 'private' });
  expect(featuresOf({ [flag]: true })).toEqual({});
});

test('the older fields for operations and public builds reach the features that replaced them', () => {
  expect(
    featuresOf({
      operations_access_level: 'private',
      monitor_access_level: 'disabled',
      public_builds: false,
    }),
  ).toEqual({
    environments_access_level: 'private',
    feature_flags_access_level: 'private',
    infrastructure_access_level: 'private',
    monitor_access_level: 'disabled',
    public_jobs: false,
  });
});
