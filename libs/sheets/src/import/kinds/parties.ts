import { distinct, fold, invalid } from '@tallyhouse/domain';
import { tidy } from '../../read/cell';
import { type Field, type Kind, choice, squash } from '../kind';
import { Parties, type Party } from '../references/parties';
import { CURRENCY, withCurrencies } from './currencies';
import { ADDRESS, ADDRESS_FIELDS, addressOf, creation, onePerRecord, update } from './records';
import { wholeNumber } from './settings';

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

/** Each gets all of its parts, in the order in which a stored one has them. */
function checkAddresses(text: string): string {
  try {
    const list = JSON.parse(text) as Record<string, string | null | undefined>[];
    if (list.flatMap(Object.keys).some((part) => !(part in ADDRESS_FIELDS))) throw new Error('Unknown part');
    const parts = Object.keys(ADDRESS_FIELDS);
    return JSON.stringify(
      list.map((each) => Object.fromEntries(parts.map((part) => [part, each[part]?.trim() ?? null]))),
    );
  } catch {
    throw invalid(`Write addresses like [{"street1":"1 Quay St","city":"Bath"}], with any of: ${ADDRESS}.`);
  }
}

const fields = {
  name: {
    label: 'Name',
    type: 'text',
    required: true,
    max: 200,
    headings:
      'party name, company, company name; customer name, supplier name, vendor name; party, customer, supplier, vendor, carrier',
  },
  roles: { label: 'Roles', type: 'text', headings: 'role, party type; type, kind', read: readRoles },
  partyId: { label: 'Party ID', type: 'code' },
  status: {
    label: 'Status',
    type: 'text',
    headings: 'active',
    read: choice({ PARTY_ENABLED: 'active, yes, true, 1', PARTY_DISABLED: 'inactive, no, false, 0' }),
  },
  email: { label: 'Email', type: 'text', max: 200, headings: 'email address, mail' },
  phone: { label: 'Phone', type: 'code', max: 50, headings: 'telephone, phone no; tel' },
  contactName: { label: 'Contact person', type: 'text', max: 200, headings: 'attention, attn' },
  currency: CURRENCY,
  defaultTerms: { label: 'Default terms', type: 'text', max: 500, headings: 'terms, payment terms' },
  leadTime: { label: 'Lead time', type: 'number', headings: 'lead days, lead time days' },
  notes: { label: 'Notes', type: 'text', max: 10_000 },
  ...ADDRESS_FIELDS,
  addresses: { label: 'All addresses', type: 'text', read: checkAddresses },
} satisfies Record<string, Field>;

type Stored = Party & { addresses: Record<string, unknown>[] };

export const parties: Kind<keyof typeof fields> = {
  label: 'Parties',
  about: 'One row per customer, supplier or carrier. A known name is updated, and keeps the roles that it has.',
  role: 'operator',
  fields,
  subjects: [],
  options: ['type'],
  types: ['customer', 'supplier', 'carrier'],
  async plan(all, planner) {
    const known = await Parties.load<Stored>(
      planner,
      `email phone contactName currency defaultTerms leadTime notes addresses { ${ADDRESS} }`,
    );
    const inHeading = /customer|supplier|vendor|carrier/i.exec(planner.columnOf('name')?.heading ?? '')?.[0];
    const usual = planner.attempt(null, null, () => readRoles(planner.options.type ?? inHeading ?? ''), 'type');
    for (const entry of onePerRecord(
      await withCurrencies(all, planner),
      'name',
      ({ partyId, name }) => known.withId(partyId)?.partyUrl ?? name,
      planner,
    )) {
      const { row, name = '', status, email, phone, contactName, currency, defaultTerms, notes } = entry;
      const leadTime = wholeNumber([entry], 'leadTime', [0, 3650], planner);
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
      if (byId && fold(tidy(byId.name)) !== fold(name))
        planner.warn(
          "The id belongs to a party with another name, which is renamed. For another company's file, leave the id unmatched",
          row,
          'map',
        );
      const listed = entry.addresses && (JSON.parse(entry.addresses) as Stored['addresses']);
      const [first, ...others] = (listed || stored?.addresses) ?? [];
      const address = addressOf(entry, first) ?? (listed ? first : undefined);
      const values = {
        roles,
        status,
        email,
        phone,
        contactName,
        currency,
        defaultTerms,
        leadTime,
        notes,
        addresses: address && [address, ...others],
      };
      planner.changes.push(
        stored
          ? update('party', stored.name, row, { name: byId && name, ...values }, stored, stored.partyUrl)
          : creation('party', name, row, values, known.creation({ name, ...values })),
      );
    }
  },
};
