import { migration } from '@tallyhouse/database';

export const partyTermsMigration = migration(
  'PartyTerms1798000003002',
  'ALTER TABLE party ADD contact_name text, ADD currency text, ADD default_terms text, ADD lead_time integer, ADD notes text',
);
