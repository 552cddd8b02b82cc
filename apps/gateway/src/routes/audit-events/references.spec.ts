import { EVENT_CATALOGUE } from '@canopy/contracts';
import { REFERENCES } from './references';

/**
 * These event fields look like references but need no masking. Each names the entry's own group or
 * project, a person, a row inside the organization, or something that only Owners can read.
 */
const HARMLESS = [
  'source_id',
  'user_id',
  'user_ids',
  'operation_id',
  'paused_event_id',
  'namespace_path',
  'client_id',
  'idp_entity_id',
  'connection_id',
  'external_id',
  'scim_token_id',
  'added_user_ids',
  'removed_user_ids',
];

test("every field of an organization's events that looks like a reference is masked, or known to be harmless", () => {
  const unclassified = EVENT_CATALOGUE.filter(({ instance }) => !instance).flatMap(
    ({ entity, state }) =>
      Object.keys(state.shape)
        .filter((field) => /_(ids?|paths?|access)$/.test(field))
        .filter((field) => !(field in REFERENCES) && !HARMLESS.includes(field))
        .map((field) => `${entity}.${field}`),
  );
  expect(unclassified).toEqual([]);
});
