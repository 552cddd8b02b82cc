import type { Migration } from '@canopy/database';
import { organizations } from './001-organizations';

import { people } from './002-people';

export const migrations: readonly Migration[] = [organizations, people];
