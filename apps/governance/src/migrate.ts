import { runMigrations } from '@canopy/database';
import { migrations } from './migrations';

runMigrations('governance', migrations);
