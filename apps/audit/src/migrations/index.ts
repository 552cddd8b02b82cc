import type { Migration } from '@canopy/database';
import { auditEvents } from './001-audit-events';
import { destinations } from './002-destinations';

export const migrations: readonly Migration[] = [auditEvents, destinations];
