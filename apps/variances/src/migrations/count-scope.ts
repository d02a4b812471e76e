import { migration } from '@tallyhouse/database';

export const countScopeMigration = migration('CountScope1797900000020', 'ALTER TABLE variance ADD COLUMN scope text');
