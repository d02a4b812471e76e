import type { Client } from '../../test/support/client';

type More = Record<string, unknown>;

/**
 * One product at a location of its own, both named after the scene. Days count from the day of the recording: the
 * demo locks those up to -120.
 */
export class Stage {
  constructor(
    private readonly api: Client,
    readonly name: string,
    readonly day: (days: number) => string,
  ) {}

  do(mutation: string, input: More): Promise<string> {
    return this.api.write(mutation, input);
  }

  async open(location: More = {}, product: More = {}): Promise<void> {
    await this.do('facilityCreate', { name: this.name, ...location });
    await this.do('productCreate', { productId: this.name, ...product });
  }

  place(suffix: string, more: More = {}): Promise<string> {
    return this.do('facilityCreate', { name: `${this.name}-${suffix}`, ...more });
  }

  bin(suffix: string): Promise<string> {
    return this.place(suffix, { parent: this.name });
  }

  lines(...lines: More[]): More[] {
    return lines.map((line) => ({ product: this.name, ...line }));
  }

  receipt(days: number, line: More, more: More = {}): More {
    const fixed = { type: 'PURCHASE_SHIPMENT', destination: this.name, advanceTo: 'SHIPMENT_DELIVERED' };
    return { ...fixed, date: this.day(days), lines: this.lines(line), ...more };
  }

  sale(days: number, line: More, more: More = {}): More {
    const fixed = { type: 'SALES_SHIPMENT', origin: this.name, advanceTo: 'SHIPMENT_SHIPPED' };
    return { ...fixed, date: this.day(days), lines: this.lines(line), ...more };
  }

  stockTake(days: number, line: More, more: More = {}): More {
    const fixed = { type: 'FACILITY_COUNT', facility: this.name, commit: true };
    return { ...fixed, date: this.day(days), lines: this.lines(line), ...more };
  }

  salesOrder(line: More, more: More = {}): More {
    return { type: 'SALES_ORDER', origin: this.name, commit: true, lines: this.lines(line), ...more };
  }

  receive(days: number, quantity: number, unitPrice?: number, line: More = {}, more: More = {}): Promise<string> {
    return this.do('shipmentCreate', this.receipt(days, { quantity, unitPrice, ...line }, more));
  }

  ship(days: number, quantity: number, line: More = {}, more: More = {}): Promise<string> {
    return this.do('shipmentCreate', this.sale(days, { quantity, ...line }, more));
  }

  count(days: number, count: number, line: More = {}, more: More = {}): Promise<string> {
    return this.do('varianceCreate', this.stockTake(days, { count, ...line }, more));
  }

  order(quantity: number, line: More = {}, more: More = {}): Promise<string> {
    return this.do('orderCreate', this.salesOrder({ quantity, ...line }, more));
  }

  purchaseOrder(...lines: More[]): Promise<string> {
    const order = { type: 'PURCHASE_ORDER', destination: this.name, commit: true, lines: this.lines(...lines) };
    return this.do('orderCreate', order);
  }

  async takeBack(days: number, saleShipment: string, line: More): Promise<string> {
    const id = await this.do('returnCreate', { location: this.name, saleShipment, lines: this.lines(line) });
    return this.do('returnReceive', { id, date: this.day(days) });
  }

  /** Approves a supplier return, of the order's first line if there is one, and gives its pack job. */
  async allocate(days: number, quantity: number, order?: string): Promise<string> {
    const { api, name } = this;
    const make = async (mutation: string, input: More): Promise<string> => (await api.objects(mutation, input))[0]!.id;
    const items = order && (await api.get('order', order, 'itemList { edges { node { id } } }')).itemList.edges;
    const line = items ? { lineItemId: items[0].node.id } : { sku: name };
    const supplierId = await make('partyCreate', { name: `${name} supplier ${-days}`, roles: ['SUPPLIER'] });
    const id = await make('purchaseReturnCreate', { supplierId });
    const lineItemsReturning = [{ ...line, quantity }];
    const lineItemId = await make('purchaseReturnLineItemReturningAdd', { id, lineItemsReturning });
    const allocationId = await make('allocationCreate', { method: 'SHIP', locationId: name });
    const toAllocationLineItemId = await make('allocationLineItemAssociate', { allocationId, lineItemId });
    await this.do('allocationLineItemMove', { toAllocationLineItemId, reason: 'Faulty' });
    await this.do('purchaseReturnApprove', { id, date: this.day(days) });
    const { it } = await api.read(`{ it: allocation(allocationId: "${allocationId}") { packJob { shipmentUrl } } }`);
    return it.packJob.shipmentUrl;
  }

  /** Makes one kit out of `quantity` units. */
  async build(days: number, quantity: number, advanceTo: string): Promise<string> {
    const product = await this.do('productCreate', { productId: `${this.name}-KIT` });
    const build = { product, quantity: 1, location: this.name, components: this.lines({ quantity }), laborCost: 3 };
    return this.do('buildCreate', { ...build, advanceTo, date: this.day(days) });
  }
}
