import { backlog, residence, type Migration } from '@canopy/database';
import { rules } from './001-rules';
import { reports } from './002-reports';
import { dependencyOrder } from './004-dependency-order';

export const migrations: readonly Migration[] = [residence, rules, reports, backlog, dependencyOrder];
