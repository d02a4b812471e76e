import { partiesTopic } from '@tallyhouse/contracts';
import { factsOn } from '@tallyhouse/documents';
import type { Party } from './party.entity';

export const partyFacts = factsOn(partiesTopic, ({ name, status, roles, email, phone, addresses }: Party) => ({
  name,
  status,
  roles,
  email,
  phone,
  addresses,
}));
