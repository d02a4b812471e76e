import { migration } from '@tallyhouse/database';

export const disassembliesMigration = migration(
  'Disassemblies1798000004003',
  'CREATE INDEX ON build (disassemble, seq)',
);
