import { type Decimal, decimal, unitsOf } from '@tallyhouse/domain';
import type { Entry, ITEM_FIELDS } from '../kind';
import type { Planner } from '../planner';
import { Facilities, type Facility } from '../references/facilities';
import { type Product, resolveProducts } from '../references/products';

export const MAX_LINES = 10_000;

export type ItemEntry = Entry<'product' | 'title' | keyof typeof ITEM_FIELDS>;

/** Which stock a line means, as the API takes it. */
export interface Item {
  product: string;
  sublocation: string | undefined;
  lotId: string | undefined;
  expiryDate: string | undefined;
  manufactureDate: string | undefined;
  packing: string | undefined;
}

export interface Line extends Pick<Item, 'product'>, Partial<Omit<Item, 'product'>> {
  quantity: Decimal;
  unitPrice?: Decimal;
}

export const unitsIn = (lines: Line[]): Decimal =>
  decimal.sum(lines.map(({ quantity, packing = '' }) => unitsOf(quantity, packing)));

/** The products and facilities that the lines of a file refer to. */
export class Items {
  constructor(
    readonly facilities: Facilities,
    readonly productOf: (code: string | undefined) => Product | undefined,
  ) {}

  static async load(entries: ItemEntry[], planner: Planner): Promise<Items> {
    const mentions = entries.map(({ row, product, title }) => ({ row, field: 'product', code: product, title }));
    return new Items(await Facilities.load(planner), await resolveProducts(planner, mentions));
  }

  /** The facility in a row's `field`, or else the location of its bin, or else the default. */
  facilityOf({ row, sublocation = '' }: ItemEntry, field: string, name: string | undefined): Facility | undefined {
    const bin = name ? undefined : this.facilities.find(sublocation);
    return bin ? this.facilities.locationOf(bin) : this.facilities.orDefault(row, field, name);
  }

  itemOf(
    { row, product = '', sublocation, lotId, expiryDate, manufactureDate, packing }: ItemEntry,
    facility: Facility | undefined,
  ): Item {
    const bin = this.facilities.within(row, sublocation, facility);
    return {
      product: this.productOf(product)?.productId ?? product,
      sublocation: bin === facility ? undefined : bin?.facilityUrl,
      lotId,
      expiryDate,
      manufactureDate,
      packing,
    };
  }

  /** What a product that is tracked, or else its location, asks of goods that come in. */
  checkInbound(row: number, line: Line, facility: Facility, planner: Planner): void {
    const own = this.productOf(line.product)?.tracking;
    const { name, tracking } = own ? { name: line.product, tracking: own } : this.facilities.locationOf(facility);
    if (tracking !== 'NONE' && !(line.lotId ?? line.expiryDate ?? line.manufactureDate))
      planner.problem(row, 'lotId', `${name} needs a lot or serial number on each line.`);
    if (tracking === 'SERIAL' && unitsIn([line]) !== '1')
      planner.problem(row, 'quantity', `${name} tracks serial numbers, so each line is one unit.`);
  }
}

export function leaveOut<E extends { row: number }>(
  entries: E[],
  unwanted: (entry: E) => boolean,
  notice: string,
  planner: Planner,
): E[] {
  for (const { row } of entries.filter(unwanted)) planner.notice(notice, row);
  return entries.filter((entry) => !unwanted(entry));
}

export const withoutZeros = <E extends Entry<'quantity'>>(entries: E[], planner: Planner): E[] =>
  leaveOut(entries, ({ quantity }) => quantity === '0', 'Lines with a quantity of zero are left out', planner);
