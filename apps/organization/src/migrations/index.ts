import { backlog, readLeases, receipts, residence, type Migration } from '@canopy/database';
import { organizations } from './001-organizations';
import { people } from './002-people';
import { relocation } from './003-relocation';
import { departures } from './004-departures';
import { directories } from './005-directories';

export const migrations: readonly Migration[] = [
  organizations,
  people,
  residence,
  relocation,
  backlog,
  departures,
  readLeases,
  receipts,
  directories,
];
