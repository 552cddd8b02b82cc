import { backlog, readLeases, receipts, residence, type Migration } from '@canopy/database';
import { rules } from './001-rules';
import { reports } from './002-reports';
import { findingTraits } from './003-finding-traits';
import { dependencyOrder } from './004-dependency-order';
import { searchLetters } from './005-search-letters';
import { searchKeys } from './006-search-keys';
import { searchIndex } from './007-search-index';

export const migrations: readonly Migration[] = [
  residence,
  rules,
  reports,
  backlog,
  findingTraits,
  dependencyOrder,
  searchLetters,
  searchKeys,
  searchIndex,
  readLeases,
  receipts,
];
