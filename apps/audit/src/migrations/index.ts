import { backlog, readLeases, receipts, residence, type Migration } from '@canopy/database';
import { auditEvents } from './001-audit-events';
import { destinations } from './002-destinations';
import { relocation } from './003-relocation';
import { erasure } from './004-erasure';
import { unrecordedEvents } from './005-unrecorded-events';

export const migrations: readonly Migration[] = [
  auditEvents,
  destinations,
  residence,
  relocation,
  backlog,
  erasure,
  readLeases,
  receipts,
  unrecordedEvents,
];
