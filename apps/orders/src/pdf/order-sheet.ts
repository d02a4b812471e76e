import { type Address, type Letterhead, type OrderType, addressLines } from '@tallyhouse/contracts';
import type { Directory } from '@tallyhouse/directory';
import { type Calendar, type Currency, type Decimal, decimal, minorDigits, unitsPerCase } from '@tallyhouse/domain';
import { type Charge, currencyOfCharge, lineAmount, lineUnits } from '@tallyhouse/lines';
import type { BusinessDocument, Column } from '@tallyhouse/pdf';
import type { Order, OrderLine } from '../order/order.entity';
import { amountOn, totalOf } from '../order/pricing.rules';

export interface Sender extends Letterhead {
  name: string;
  currency: Currency;
}

type Names = Pick<Directory, 'products' | 'parties' | 'facilities' | 'locationOf'>;

const TITLES: Record<OrderType, string> = {
  PURCHASE_ORDER: 'Purchase order',
  SALES_ORDER: 'Order confirmation',
  TRANSFER_ORDER: 'Transfer order',
};
const WARNINGS: Partial<Record<Order['status'], string>> = { ORDER_CREATED: 'Draft', ORDER_CANCELLED: 'Canceled' };

/** Given text, Intl rounds the exact decimal. */
function figures(minimumFractionDigits: number, maximumFractionDigits: number): (value: Decimal) => string {
  const options = {
    minimumFractionDigits,
    maximumFractionDigits,
    roundingMode: 'halfEven',
    signDisplay: 'negative',
  } as const;
  const format = new Intl.NumberFormat('en-US', options);
  return (value) => format.format(value as `${number}`);
}

const count = figures(0, 6);
const filledIn = (texts: (string | false | null | undefined)[]): string[] => texts.flatMap((text) => text || []);
const withValues = (pairs: [string, string | null][]): [string, string][] =>
  pairs.flatMap(([label, value]) => (value?.trim() ? [[label, value]] : []));

/** What the other party is sent. Nothing that is for staff is read here. */
export function sheetOf(order: Order, sender: Sender, names: Names, calendar: Calendar): BusinessDocument {
  const { name, address, email, phone, taxId, logo } = sender;
  const currency = order.currency ?? sender.currency;
  const code = order.currency ?? (sender.currencyChosen ? sender.currency : null);
  const isPriced = order.adjustments.length > 0 || order.lines.some(({ unitPrice }) => unitPrice !== null);
  const day = (date: string | null): string | null => date && calendar.format(date, 'd MMM yyyy');
  return {
    title: TITLES[order.type],
    number: order.id,
    warning: WARNINGS[order.status] ?? null,
    sender: { name, logo, lines: filledIn([...linesOf(address), email, phone, taxId && `Tax ID: ${taxId}`]) },
    addresses: addressesOf(order, sender, names).filter(({ lines }) => lines.length),
    particulars: withValues([
      ['Order date', day(order.orderDate)],
      ['Due date', day(order.dueDate)],
      ['Your reference', order.reference],
      ['Currency', isPriced ? code : null],
    ]),
    ...tableOf(order, isPriced ? minorDigits(currency) : null, names),
    totals: isPriced ? totalsOf(order, code, sender.currency, names) : [],
    notes: withValues([
      ['Terms', order.terms],
      ['Notes', order.publicNotes],
    ]),
  };
}

const linesOf = (address: Address | null | undefined): string[] => (address ? addressLines(address) : []);

function addressesOf(order: Order, sender: Sender, names: Names): BusinessDocument['addresses'] {
  const [origin, destination] = [order.origin, order.destination].map((key) =>
    key === null ? undefined : names.locationOf(names.facilities.at(key)),
  );
  if (order.type === 'TRANSFER_ORDER')
    return [
      { label: 'From', lines: filledIn([origin?.name, ...linesOf(origin?.address)]) },
      { label: 'To', lines: filledIn([destination?.name, ...linesOf(destination?.address)]) },
    ];
  const party = order.party === null ? undefined : names.parties.at(order.party);
  const contact = filledIn([party?.name, party?.contactName, ...linesOf(party?.addresses[0])]);
  if (order.type === 'SALES_ORDER') {
    const shipTo = linesOf(order.shipTo ?? party?.addresses[0]);
    return [
      { label: 'Customer', lines: contact },
      { label: 'Ship to', lines: shipTo.length ? filledIn([party?.name, ...shipTo]) : [] },
    ];
  }
  const usual = filledIn([destination?.name, ...linesOf(destination?.address)]);
  const shipTo = order.shipTo ? linesOf(order.shipTo) : usual;
  return [
    { label: 'Supplier', lines: contact },
    { label: 'Ship to', lines: shipTo.length ? [sender.name, ...shipTo] : [] },
  ];
}

/** With no `digits`, the order has no prices and the table no columns for them. */
function tableOf(
  { lines }: Order,
  digits: number | null,
  { products }: Names,
): Pick<BusinessDocument, 'columns' | 'rows'> {
  const [price, money] = [figures(digits ?? 0, 6), figures(digits ?? 0, digits ?? 0)];
  const shown = (value: Decimal | null, format: typeof price): string[] => (value === null ? [] : [format(value)]);
  const columns: ((Column & { of: (line: OrderLine, i: number) => string[] }) | false)[] = [
    { heading: 'No.', weight: lines.length < 1000 ? 6 : 8, of: (_, i) => [String(i + 1)] },
    lines.some(({ supplierSku }) => supplierSku) && {
      heading: 'Your code',
      weight: 16,
      of: (line) => filledIn([line.supplierSku]),
    },
    {
      heading: 'Item',
      weight: 42,
      of: ({ product, lot }) => {
        const { sku, title } = products.at(product);
        return filledIn([title, sku, lot && `Lot ${lot}`]);
      },
    },
    {
      heading: 'Quantity',
      weight: 15,
      numeric: true,
      of: (line) =>
        line.packing
          ? [count(line.quantity), `cases of ${count(unitsPerCase(line.packing))}`, `${count(lineUnits(line))} units`]
          : [count(line.quantity)],
    },
    digits !== null && {
      heading: 'Price',
      weight: 16,
      numeric: true,
      of: (line) => filledIn([...shown(line.unitPrice, price), line.packing && line.unitPrice && 'per case']),
    },
    digits !== null && { heading: 'Amount', weight: 19, numeric: true, of: (line) => shown(lineAmount(line), money) },
  ];
  const used = columns.flatMap((column) => column || []);
  return { columns: used, rows: lines.map((line, i) => used.map(({ of }) => of(line, i))) };
}

/** The printed amounts add up to the printed total: what rounding them to the minor unit loses has a row. */
function totalsOf(
  order: Order,
  code: Currency | null,
  home: Currency,
  { products }: Names,
): BusinessDocument['totals'] {
  const currency = order.currency ?? home;
  const inMinorUnits = (of: Currency): ((value: Decimal) => string) => figures(minorDigits(of), minorDigits(of));
  const money = inMinorUnits(currency);
  const rounded = (value: Decimal): Decimal => money(value).replaceAll(',', '');
  const labelOf = (charge: Charge): string => {
    const own = currencyOfCharge(charge, order).currency ?? home;
    const remarks = filledIn([
      charge.product !== undefined && products.at(charge.product).sku,
      own !== currency && `${own} ${inMinorUnits(own)(charge.amount)}`,
    ]);
    return `${charge.description?.trim() || 'Adjustment'}${remarks.length ? ` (${remarks.join(', ')})` : ''}`;
  };
  const parts: [string, Decimal][] = [
    ['Subtotal', decimal.sum(order.lines.map((line) => rounded(lineAmount(line) ?? '0')))],
    ...order.adjustments.map((charge): [string, Decimal] => [labelOf(charge), rounded(amountOn(order, charge))]),
  ];
  const lost = decimal.subtract(rounded(totalOf(order)), decimal.sum(parts.map(([, amount]) => amount)));
  if (!decimal.isZero(lost)) parts.push(['Rounding', lost]);
  const isPartial = order.lines.some(({ unitPrice }) => unitPrice === null);
  return [
    ...(parts.length > 1 ? parts : []).map(([label, amount]): [string, string] => [label, money(amount)]),
    [isPartial ? 'Total of the priced lines' : 'Total', filledIn([code, money(totalOf(order))]).join(' ')],
  ];
}
