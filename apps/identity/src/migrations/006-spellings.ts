import { foldStoredLetters, type Migration } from '@canopy/database';

export const spellings: Migration = {
  name: '006-spellings',
  up: () => `
    -- The key is the same for every spelling of a confirmed address, because email_domain is in Punycode.
    -- The domain of an unconfirmed address stays in Unicode or Punycode, as it was written.
    alter table accounts
      add mailbox_key text collate "C" not null generated always as (
        normalize(lower(substring(email from '^[^@]*@?') collate "und-x-icu"), nfc)
        || coalesce(nullif(email_domain, ''), normalize(lower(split_part(email, '@', 2) collate "und-x-icu"), nfc))) stored,
      add old_spelling text collate "C";

    -- An address that has other spellings may belong to two accounts already. Such an account is
    -- left out of the unique index for as long as it keeps its spelling.
    update accounts set old_spelling = email_key where email_key ~ '[^ -~]|[@.]xn--';
    create unique index accounts_mailbox on accounts (mailbox_key)
      where state <> 'deleted' and confirmed_at is not null and old_spelling is distinct from email_key;
    create index on accounts (mailbox_key);

    ${foldStoredLetters('accounts', 'search')}
    ${foldStoredLetters('tokens', 'search')}
    ${foldStoredLetters('organizations', 'search')}`,
};
