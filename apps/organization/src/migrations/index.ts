import type { Migration } from '@canopy/database';
import { organizations } from './001-organizations';

export const migrations: readonly Migration[] = [organizations];
