import { backlog, residence, type Migration } from '@canopy/database';
import { auditEvents } from './001-audit-events';
import { destinations } from './002-destinations';
import { relocation } from './003-relocation';
import { erasure } from './004-erasure';

export const migrations: readonly Migration[] = [
  auditEvents,
  destinations,
  residence,
  relocation,
  backlog,
  erasure,
];
