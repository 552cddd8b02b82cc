import { backlog, residence, type Migration } from '@canopy/database';
import { organizations } from './001-organizations';
import { people } from './002-people';
import { relocation } from './003-relocation';

export const migrations: readonly Migration[] = [
  organizations,
  people,
  residence,
  relocation,
  backlog,
];
