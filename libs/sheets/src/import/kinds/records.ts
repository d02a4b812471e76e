import { filled, fold, groupBy } from '@tallyhouse/domain';
import { quoted, tidy } from '../../read/cell';
import type { Entry, Field } from '../kind';
import type { Change, Write } from '../plan';
import { type Planner, setting } from '../planner';

export const ADDRESS_FIELDS = {
  street1: {
    label: 'Street',
    type: 'text',
    max: 200,
    headings: 'address.street1, address 1, address line 1; address, street address',
  },
  street2: {
    label: 'Street, second line',
    type: 'text',
    max: 200,
    headings: 'address.street2, address 2, address line 2',
  },
  city: { label: 'City', type: 'text', max: 200, headings: 'address.city; town; suburb' },
  stateRegion: {
    label: 'State or region',
    type: 'text',
    max: 200,
    headings: 'address.stateRegion, state, province; region; county',
  },
  postalCode: { label: 'Postal code', type: 'code', max: 200, headings: 'address.postalCode, postcode, zip, zip code' },
  country: { label: 'Country', type: 'text', max: 200, headings: 'address.country' },
} satisfies Record<string, Field>;

export const ADDRESS = Object.keys(ADDRESS_FIELDS).join(' ');

type Values = Record<string, unknown>;

/** The row's address laid over the stored one, or undefined if the row has none. */
export function addressOf(entry: Entry<keyof typeof ADDRESS_FIELDS>, stored?: Values | null): Values | undefined {
  const { street1, street2, city, stateRegion, postalCode, country } = entry;
  const given = filled({ street1, street2, city, stateRegion, postalCode, country });
  return Object.keys(given).length ? { ...stored, ...given } : undefined;
}

/** One row for each record. A row that says the same again is dropped, and one that says something else is a problem. */
export function onePerRecord<E extends { row: number }>(
  entries: E[],
  field: string,
  nameOf: (entry: E) => string | undefined,
  planner: Planner,
): E[] {
  const content = ({ row, ...values }: E): string => fold(JSON.stringify(values));
  return [...groupBy(entries, (entry) => fold(nameOf(entry) ?? ''))].flatMap(([name, [first, ...again]]) => {
    if (!name || !first) return [];
    for (const entry of again) {
      if (content(entry) === content(first)) planner.notice('Repeated rows are left out', entry.row);
      else
        planner.problem(
          entry.row,
          field,
          `${quoted(nameOf(entry) ?? '')} is also in row ${first.row}, with other values.`,
        );
    }
    return [first];
  });
}

/** Stored text is tidied as a file's is, so that what a file cannot carry is no difference. */
function shown(value: unknown): string {
  if (value === null || value === undefined) return '';
  return typeof value === 'object'
    ? Object.values(value).map(shown).filter(Boolean).join(', ')
    : tidy(`${value as string}`);
}

/** For people: `itemPrice` is "item price", and `PRODUCT_ACTIVE` is "active". */
const labelOf = (field: string): string => field.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
const worded = (field: string, value: unknown): string =>
  ['status', 'roles', 'tracking', 'costMethod'].includes(field)
    ? shown(value)
        .replace(/^[A-Z]+_/, '')
        .toLowerCase()
    : shown(value);

export function creation(noun: string, name: string, row: number, values: Values, write: Write): Change {
  const detail = Object.entries(filled(values)).map(([field, value]) => `${labelOf(field)} ${worded(field, value)}`);
  return { action: 'create', noun, name, detail: detail.join('; '), rows: [row], write };
}

/** Sets the values that differ from the stored record's. An empty cell leaves its value as it is. */
export function update(noun: string, name: string, row: number, values: Values, stored: object, id: string): Change {
  const before = (field: string): string => worded(field, (stored as Values)[field]);
  const changed = Object.entries(filled(values)).filter(([field, value]) => worded(field, value) !== before(field));
  if (!changed.length) return { action: 'skip', noun, name, detail: '', rows: [row] };
  const detail = changed
    .map(([field, value]) => `${labelOf(field)} ${before(field) || '(empty)'} → ${worded(field, value)}`)
    .join('; ');
  return {
    action: 'update',
    noun,
    name,
    detail,
    rows: [row],
    write: setting(`${noun}Update`, { id, ...Object.fromEntries(changed) }),
  };
}
