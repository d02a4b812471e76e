import { decimal, present } from '@tallyhouse/domain';
import { ACCESSORIES, CANDLES, MATERIALS, type Product, RECIPES } from './products';
import { CUSTOMER_NAMES, WAREHOUSE, WORKS } from './set-up';
import type { Story } from './story';

const MONTHS = 12;
const SALES_PER_MONTH = 12;
const FOR_SALE = [...CANDLES, ...ACCESSORIES];
const SUPPLIER_OF: Record<string, string> = {
  Wax: 'Prairie Wax Supply',
  Components: 'Clearwater Containers',
  Fragrance: 'Stillroom Aromatics',
  Accessories: 'Tinsmith Row Trading',
};

interface Line {
  product: string;
  quantity: number;
}

interface Month extends Story {
  index: number;
  /** A moment on a day of this month. */
  on: (day: number, time?: string) => string;
}

const nth = <Item>(items: Item[], n: number): Item => present(items[n % items.length], 'an item');
const unitsOf = (lines: Line[], sku: string): number =>
  lines.reduce((sum, { product, quantity }) => sum + (product === sku ? quantity : 0), 0);
const lotOf = (sku: string, { index }: Month): string => `${sku.replace(/^CND-|-/g, '')}-${101 + index}`;

/** Each month the company buys materials, pours what it will sell, trucks it to the warehouse and ships it. */
export async function routine(story: Story): Promise<void> {
  await story.write('manager', 'varianceCreate', {
    varianceId: 'OPENING',
    type: 'FACILITY',
    facility: 'Materials',
    commit: true,
    date: story.ago(365, '08:00'),
    note: 'Stock at the start of the year',
    lines: MATERIALS.filter(({ category }) => category !== 'Fragrance').map(({ productId, standardCost }) => ({
      product: productId,
      quantity: 120,
      unitCost: standardCost,
      reason: 'Opening stock',
    })),
  });
  for (let index = 0; index < MONTHS; index++) {
    const month: Month = { ...story, index, on: (day, time) => story.ago(362 - 30 * index - day, time) };
    const sales = Array.from({ length: SALES_PER_MONTH }, (_, i) => saleLines(index, i));
    const needed = ({ productId }: Product): Line => ({
      product: productId,
      quantity: unitsOf(sales.flat(), productId) + 12,
    });
    const poured = CANDLES.map(needed);
    await buy(month, [...MATERIALS.map(({ productId }) => materialFor(poured, productId)), ...ACCESSORIES.map(needed)]);
    await pour(month, poured);
    await sell(month, sales);
  }
}

/** Uneven enough to look real, and growing through the year. */
function saleLines(month: number, sale: number): (Line & { unitPrice: number | undefined })[] {
  return Array.from({ length: 1 + ((month + sale * 3) % 4) }, (_, line) => {
    const { productId, itemPrice } = nth(FOR_SALE, month * 3 + sale * sale + line * 5);
    return {
      product: productId,
      quantity: 6 * (1 + ((sale * 7 + line * 3 + month) % 5) + Math.floor(month / 4)),
      unitPrice: itemPrice,
    };
  });
}

function materialFor(poured: Line[], product: string): Line {
  const used = poured.map((line) =>
    decimal.multiply(String(line.quantity), String(RECIPES[line.product]?.[product] ?? 0)),
  );
  return { product, quantity: Math.ceil(Number(decimal.sum(used))) };
}

async function buy(month: Month, wanted: Line[]): Promise<void> {
  const { write, on, index } = month;
  const orders = Object.entries(SUPPLIER_OF).map(([category, party], i) => ({
    category,
    party,
    number: 2001 + index * 4 + i,
    destination: category === 'Accessories' ? WAREHOUSE : WORKS,
    lines: [...MATERIALS, ...ACCESSORIES]
      .filter((product) => product.category === category)
      .map(({ productId, standardCost }) => ({
        product: productId,
        quantity: unitsOf(wanted, productId),
        unitPrice: (standardCost * (0.95 + index / 100)).toFixed(2),
      })),
  }));
  await write(
    'buyer',
    'orderCreate',
    ...orders.map(({ number, party, destination, lines }) => ({
      type: 'PURCHASE_ORDER',
      orderId: `PO-${number}`,
      party,
      destination,
      lines,
      orderDate: on(0),
      dueDate: on(3),
      commit: true,
    })),
  );
  await write(
    'buyer',
    'shipmentCreate',
    ...orders.map(({ number, category, lines }, i) => ({
      type: 'PURCHASE_SHIPMENT',
      shipmentId: `PO-${number}-1`,
      order: `PO-${number}`,
      advanceTo: 'SHIPMENT_DELIVERED',
      date: on(2, `${10 + i}:15`),
      adjustments: category === 'Wax' ? [{ description: 'Freight', amount: 45 + index, allocateBy: 'WEIGHT' }] : [],
      lines: lines.map((line) => ({
        ...line,
        sublocation: category === 'Accessories' ? 'A-02' : 'Materials',
        ...(category === 'Fragrance' && { lotId: lotOf(line.product, month), expiryDate: on(420) }),
      })),
    })),
  );
  await write('buyer', 'orderComplete', ...orders.map(({ number }) => ({ id: `PO-${number}` })));
}

async function pour(month: Month, lines: Line[]): Promise<void> {
  const { write, on, index } = month;
  await write(
    'maker',
    'buildCreate',
    ...lines.map(({ product, quantity }, i) => {
      const day = 3 + Math.floor(i / 4);
      return {
        buildId: `B-${3001 + index * lines.length + i}`,
        product,
        quantity,
        location: WORKS,
        sublocationToProduce: 'Curing racks',
        lotIdToProduce: lotOf(product, month),
        manufactureDate: on(day),
        laborCost: quantity / 2,
        overheadCost: quantity / 4,
        advanceTo: 'PRUN_COMPLETED',
        date: on(day, `${10 + 2 * (i % 4)}:00`),
      };
    }),
  );
  await write('packer', 'shipmentCreate', {
    type: 'TRANSFER',
    shipmentId: `TR-${401 + index}`,
    origin: WORKS,
    destination: 'A-01',
    lines,
    advanceTo: 'SHIPMENT_DELIVERED',
    date: on(6, '14:30'),
  });
}

async function sell({ write, on, index }: Month, sales: Line[][]): Promise<void> {
  const orders = sales.map((lines, i) => ({ number: 5001 + index * SALES_PER_MONTH + i, day: 7 + 2 * i, lines }));
  await write(
    'connector',
    'orderCreate',
    ...orders.map(({ number, day, lines }) => ({
      type: 'SALES_ORDER',
      orderId: `SO-${number}`,
      party: nth(CUSTOMER_NAMES, number * 3),
      origin: WAREHOUSE,
      lines,
      orderDate: on(day - 2),
      dueDate: on(day + 1),
      commit: true,
    })),
  );
  await write(
    'packer',
    'shipmentCreate',
    ...orders.map(({ number, day, lines }) => ({
      type: 'SALES_SHIPMENT',
      shipmentId: `SO-${number}-1`,
      order: `SO-${number}`,
      lines,
      carrier: 'Swiftwing Parcel',
      trackingCode: `SW${number * 7919}`,
      advanceTo: 'SHIPMENT_SHIPPED',
      date: on(day, `${11 + (number % 6)}:40`),
    })),
  );
  await write('connector', 'orderComplete', ...orders.map(({ number }) => ({ id: `SO-${number}` })));
  if (index < MONTHS - 1) {
    await write(
      'connector',
      'shipmentSyncReport',
      ...orders.map(({ number }) => ({
        id: `SO-${number}-1`,
        integration: 'Bookkeeping',
        status: 'SYNCED',
        externalId: `INV-${number}`,
      })),
    );
  }
}
