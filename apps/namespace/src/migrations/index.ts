import { backlog, readLeases, receipts, residence, type Migration } from '@canopy/database';
import { copies } from './001-copies';
import { tree } from './002-tree';
import { memberships } from './003-memberships';
import { grants } from './004-grants';
import { accessFacts } from './005-access-facts';
import { invitations } from './006-invitations';
import { seats } from './007-seats';
import { relocation } from './008-relocation';
import { lookups } from './009-lookups';
import { reach } from './010-reach';
import { factsAsColumns } from './011-facts-as-columns';
import { search } from './012-search';
import { plansForAnyOrganization } from './013-plans-for-any-organization';
import { supersededInvitations } from './015-superseded-invitations';
import { searchWords } from './016-search-words';
import { fasterReads } from './017-faster-reads';
import { membersByNode } from './018-members-by-node';
import { expiredCopies } from './019-expired-copies';
import { groupLinks } from './020-group-links';

export const migrations: readonly Migration[] = [
  copies,
  tree,
  memberships,
  grants,
  accessFacts,
  invitations,
  seats,
  residence,
  relocation,
  lookups,
  reach,
  factsAsColumns,
  search,
  backlog,
  ...plansForAnyOrganization,
  supersededInvitations,
  searchWords,
  fasterReads,
  membersByNode,
  readLeases,
  receipts,
  expiredCopies,
  groupLinks,
];
