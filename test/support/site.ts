import { type Client, api, unique } from './client';

type More = Record<string, any>;

/** A new location and a new product, with short ways to move the one at the other. */
export async function newSite({
  facility = {},
  product: productInput = {},
  client = api,
}: { facility?: More; product?: More; client?: Client } = {}) {
  const name = unique('Site');
  const sku = unique('SKU');
  const [location, product] = await Promise.all([
    client.write('facilityCreate', { name, ...facility }),
    client.write('productCreate', { productId: sku, title: 'Hinge', ...productInput }),
  ]);
  const inputFor =
    (fixed: More) =>
    (quantity: number | string, { line, ...more }: More = {}) => ({
      ...fixed,
      lines: [{ product, quantity, ...line }],
      ...more,
    });
  const purchaseInput = inputFor({ type: 'PURCHASE_SHIPMENT', destination: location, advanceTo: 'SHIPMENT_DELIVERED' });
  const saleInput = inputFor({ type: 'SALES_SHIPMENT', origin: location, advanceTo: 'SHIPMENT_SHIPPED' });
  return {
    name,
    sku,
    location,
    product,
    purchaseInput,
    saleInput,
    buy: (quantity: number | string, unitPrice?: number | string, more: More = {}) =>
      client.write('shipmentCreate', purchaseInput(quantity, { ...more, line: { unitPrice, ...more.line } })),
    sell: (quantity: number | string, more?: More) => client.write('shipmentCreate', saleInput(quantity, more)),
    bin: (more: More = {}) => client.write('facilityCreate', { name: unique('Bin'), parent: location, ...more }),
    figures: (fields = 'stockOnHand averageCost valuation') => client.get('product', product, fields),
    history: (fields: string, filters = '') =>
      client.list('stockHistory', `productUrl: "${product}" ${filters}`, fields),
  };
}
