import type { Migration } from '@canopy/database';
import { auditEvents } from './001-audit-events';

export const migrations: readonly Migration[] = [auditEvents];
