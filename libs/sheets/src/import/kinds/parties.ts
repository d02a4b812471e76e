import { distinct } from '@tallyhouse/domain';
import { type Field, type Kind, choice, squash } from '../kind';
import { Parties, type Party } from '../references/parties';
import { ADDRESS, ADDRESS_FIELDS, addressOf, creation, onePerRecord, update } from './records';

const role = choice({
  CUSTOMER: 'customer, customers, client',
  SUPPLIER: 'supplier, suppliers, vendor',
  CARRIER: 'carrier, carriers, courier',
});
const readRoles = (text: string): string =>
  distinct(
    text
      .split(/[;,/|&+]| and /)
      .filter(squash)
      .map(role),
  ).join(' ');

const fields = {
  name: {
    label: 'Name',
    type: 'text',
    required: true,
    max: 200,
    headings:
      'party name, company, company name, customer name, supplier name, vendor name, party, customer, supplier, vendor, carrier',
  },
  roles: { label: 'Roles', type: 'text', headings: 'role, type, party type, kind', read: readRoles },
  partyId: { label: 'Party ID', type: 'code' },
  status: {
    label: 'Status',
    type: 'text',
    headings: 'active',
    read: choice({ PARTY_ENABLED: 'active, yes, true, 1', PARTY_DISABLED: 'inactive, no, false, 0' }),
  },
  email: { label: 'Email', type: 'text', max: 200, headings: 'email address, mail' },
  phone: { label: 'Phone', type: 'code', max: 50, headings: 'telephone, phone no, tel' },
  ...ADDRESS_FIELDS,
} satisfies Record<string, Field>;

type Stored = Party & { addresses: Record<string, unknown>[] };

export const parties: Kind<keyof typeof fields> = {
  label: 'Parties',
  about: 'One row per customer, supplier or carrier. A known name is updated, and keeps the roles that it has.',
  role: 'operator',
  fields,
  options: ['type'],
  types: ['customer', 'supplier', 'carrier'],
  async plan(all, planner) {
    const known = await Parties.load<Stored>(planner, `email phone addresses { ${ADDRESS} }`);
    const inHeading = /customer|supplier|vendor|carrier/i.exec(planner.columnOf('name')?.heading ?? '')?.[0];
    const usual = planner.attempt(null, null, () => readRoles(planner.options.type ?? inHeading ?? ''), 'type');
    for (const entry of onePerRecord(
      all,
      'name',
      ({ partyId, name }) => known.withId(partyId)?.partyUrl ?? name,
      planner,
    )) {
      const { row, name = '', status, email, phone } = entry;
      const byId = known.withId(entry.partyId);
      const stored = byId ?? known.named(row, 'name', name);
      const roles = distinct([...(stored?.roles ?? []), ...((entry.roles ?? usual)?.split(' ').filter(Boolean) ?? [])]);
      if (!roles.length)
        planner.problem(
          planner.columnOf('roles') ? row : null,
          'roles',
          'A new party needs a role: customer, supplier or carrier.',
          'type',
        );
      const [first, ...others] = stored?.addresses ?? [];
      const address = addressOf(entry, first);
      const values = { roles, status, email, phone, addresses: address && [address, ...others] };
      planner.changes.push(
        stored
          ? update('party', stored.name, row, { name: byId && name, ...values }, stored, stored.partyUrl)
          : creation('party', name, row, values, known.creation({ name, ...values })),
      );
    }
  },
};
