import { partiesTopic } from '@tallyhouse/contracts';
import { eventOn } from '@tallyhouse/write-path';
import type { Party } from './party.entity';

export const partyEvent = eventOn(partiesTopic, ({ name, status, roles, email, phone, addresses }: Party) => ({
  name,
  status,
  roles,
  email,
  phone,
  addresses,
}));
