import { WEIGHT_UNITS } from '@tallyhouse/domain';
import { z } from 'zod';
import { openingSchema } from './cost-methods';
import { TRACKING } from './ledger-operations';
import { question } from './services';
import { internalTopic } from './topic';

const text = z.string().nullable();

export const addressSchema = z.object({
  street1: text,
  street2: text,
  city: text,
  stateRegion: text,
  postalCode: text,
  country: text,
});
export type Address = z.infer<typeof addressSchema>;

/** An address as it is written on an envelope. */
export function addressLines({ street1, street2, city, stateRegion, postalCode, country }: Address): string[] {
  const region = [stateRegion, postalCode].filter(Boolean).join(' ');
  const town = [city, region].filter(Boolean).join(stateRegion ? ', ' : ' ');
  return [street1, street2, town, country].flatMap((line) => line?.trim() || []);
}

export const TRACKING_LABELS = { NONE: 'Quantities only', LOT: 'Lots', SERIAL: 'Serial numbers' } as const;

const productRecord = z.object({
  kind: z.literal('product'),
  key: z.number(),
  sku: z.string(),
  title: text,
  category: text,
  manufacturer: text,
  active: z.boolean(),
  packing: z.string(),
  itemPrice: text,
  standardCost: text,
  /** Unset for a product that has only ever been at the average. */
  opening: openingSchema.nullish(),
  weight: text,
  weightUnit: z.enum(WEIGHT_UNITS),
  cbm: text,
  /** Net explosive quantity of one unit, in `weightUnit`. */
  neq: text,
  /** Unset, the location's applies. */
  tracking: z.enum(TRACKING).nullish(),
  barcodes: z.array(z.string()),
  customFields: z.array(z.object({ name: z.string(), value: z.string() })),
});

const shortCodeRecord = z.object({
  kind: z.literal('shortCode'),
  key: z.number(),
  code: z.string(),
  product: z.number(),
  packing: z.string(),
  lot: z.string(),
});

export const PARTY_ROLES = ['CUSTOMER', 'SUPPLIER', 'CARRIER'] as const;
export type PartyRole = (typeof PARTY_ROLES)[number];

const partyRecord = z.object({
  kind: z.literal('party'),
  key: z.number(),
  name: z.string(),
  roles: z.array(z.enum(PARTY_ROLES)),
  active: z.boolean(),
  /** The first is the one that shipments use by default. */
  addresses: z.array(addressSchema),
  /** What it trades in. Unset, the company's currency. */
  currency: text.optional(),
  defaultTerms: text.optional(),
  contactName: text.optional(),
  /** The days that it promises for a product that has no lead time of its own. */
  leadTime: z.number().nullish(),
});

const priceBreakSchema = z.object({ fromQuantity: z.string(), unitPrice: z.string() });
export type PriceBreak = z.infer<typeof priceBreakSchema>;

/** Quantities are in units, and prices are for one unit. */
const supplierPriceRecord = z.object({
  kind: z.literal('supplierPrice'),
  key: z.number(),
  product: z.number(),
  supplier: z.number(),
  rank: z.number(),
  supplierSku: text,
  /** Null: the supplier's. */
  currency: text,
  /** By rising quantity. */
  priceBreaks: z.array(priceBreakSchema),
  minimumQuantity: text,
  multiple: text,
  leadDays: z.number().nullable(),
  removed: z.boolean(),
});

export const FACILITY_USES = ['shipping', 'receiving', 'returns', 'builds'] as const;
export type FacilityUse = (typeof FACILITY_USES)[number];

const facilityRecord = z.object({
  kind: z.literal('facility'),
  key: z.number(),
  name: z.string(),
  parent: z.number().nullable(),
  /** True for a transit sublocation. */
  system: z.boolean(),
  quarantine: z.boolean(),
  active: z.boolean(),
  address: addressSchema.nullable(),
  /** What a location may be used for. A sublocation follows its location. */
  uses: z.array(z.enum(FACILITY_USES)),
});

export const ACCOUNT_TYPES = {
  '##normal': 'User',
  '##apiConnection': 'API connection',
  '##externalAuth': 'External user',
  '##finaleStaff': 'Support staff',
} as const;
export type AccountType = keyof typeof ACCOUNT_TYPES;

const userRecord = z.object({ kind: z.literal('user'), key: z.number(), name: z.string(), accountType: z.string() });

const integrationRecord = z.object({ kind: z.literal('integration'), key: z.number(), name: z.string() });

const exchangeRateRecord = z.object({
  kind: z.literal('exchangeRate'),
  key: z.number(),
  currency: z.string(),
  day: z.iso.date(),
  /** Null once it has been removed. */
  rate: text,
});

const recordSchema = z.discriminatedUnion('kind', [
  productRecord,
  shortCodeRecord,
  partyRecord,
  supplierPriceRecord,
  facilityRecord,
  userRecord,
  integrationRecord,
  exchangeRateRecord,
]);

/** A record that one service owns and the others keep a copy of. */
export type DirectoryRecord = z.infer<typeof recordSchema>;
export type RecordKind = DirectoryRecord['kind'];
export type RecordOf<K extends RecordKind> = Extract<DirectoryRecord, { kind: K }>;
export type ProductRecord = RecordOf<'product'>;
export type FacilityRecord = RecordOf<'facility'>;
export type PartyRecord = RecordOf<'party'>;
export type SupplierPriceRecord = RecordOf<'supplierPrice'>;

export const DIRECTORY_OWNERS = ['accounts', 'catalog', 'facilities'] as const;
export type DirectoryOwner = (typeof DIRECTORY_OWNERS)[number];

export const OWNER_OF: Record<RecordKind, DirectoryOwner> = {
  product: 'catalog',
  shortCode: 'catalog',
  party: 'catalog',
  supplierPrice: 'catalog',
  facility: 'facilities',
  user: 'accounts',
  integration: 'accounts',
  exchangeRate: 'accounts',
};

/** An owner numbers its changes without gaps, so a copy can tell when it has missed one. */
const changeSchema = z.object({ revision: z.number(), record: recordSchema });
export type DirectoryChange = z.infer<typeof changeSchema>;

export const directoryTopic = internalTopic(
  'directory',
  "Changes to products, short codes, parties, suppliers' prices, facilities, users, integrations and exchange rates.",
  z.object({ owner: z.enum(DIRECTORY_OWNERS), changes: z.array(changeSchema) }),
);

export const directoryChangesQuestion = question<{ after: number; limit: number }, DirectoryChange[]>(
  'directoryChanges',
);
