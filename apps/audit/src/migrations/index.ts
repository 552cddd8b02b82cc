import { backlog, residence, type Migration } from '@canopy/database';
import { auditEvents } from './001-audit-events';
import { destinations } from './002-destinations';
import { relocation } from './003-relocation';

export const migrations: readonly Migration[] = [
  auditEvents,
  destinations,
  residence,
  relocation,
  backlog,
];
