import { runMigrations } from '@canopy/database';
import { migrations } from './migrations';

runMigrations('namespace', migrations);
