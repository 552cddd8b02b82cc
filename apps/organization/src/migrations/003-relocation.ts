import type { Migration } from '@canopy/database';

export const relocation: Migration = { name: '003-relocation', up: () => 'select guard_tables()' };
