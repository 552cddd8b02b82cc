import { backlog, receipts, type Migration } from '@canopy/database';
import { accounts } from './001-accounts';
import { directory } from './002-directory';
import { credentials } from './003-credentials';
import { relocations } from './004-relocations';
import { boundary } from './005-boundary';
import { spellings } from './006-spellings';
import { externalIdentities } from './007-external-identities';
import { slowDeliveries } from './008-slow-deliveries';
import { signIn } from './009-sign-in';

export const migrations: readonly Migration[] = [
  accounts,
  directory,
  credentials,
  relocations,
  backlog,
  boundary,
  spellings,
  externalIdentities,
  receipts,
  slowDeliveries,
  signIn,
];
