import type { Migration } from '@canopy/database';

export const externalIdentities: Migration = {
  name: '007-external-identities',
  up: () => `
    create table external_identities (
      user_id bigint not null references accounts,
      provider text not null,
      extern_uid text not null,
      primary key (user_id, provider)
    );
    create unique index external_identities_uid
      on external_identities (provider, (lower(extern_uid collate "und-x-icu") collate "C"));`,
};
