import { GOVERNANCE_TABLES } from './governance';
import { GROUP_TABLES } from './groups';
import { MEMBER_TABLES } from './members';
import type { ParameterTable } from './parameter-table';
import { PROJECT_TABLES } from './projects';
import { USER_TABLES } from './users';

/** A route may be in several tables, and then has the parameters of them all. */
export const PARAMETER_TABLES: readonly ParameterTable[] = [
  ...PROJECT_TABLES,
  ...GROUP_TABLES,
  ...MEMBER_TABLES,
  ...USER_TABLES,
  ...GOVERNANCE_TABLES,
];
