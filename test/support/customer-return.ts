import { api, unique } from './client';
import { newSite } from './site';

/** Five units were bought at 100 and sold at 150, and the average has since gone to 200. */
export async function afterSale(facility = {}, line = {}) {
  const site = await newSite({ facility });
  const customer = await api.write('partyCreate', { name: unique('Customer'), roles: ['CUSTOMER'] });
  await site.buy(5, 100, { line });
  const sale = await site.sell(5, { party: customer, line: { unitPrice: 150 } });
  await site.buy(5, 200, { line });
  const input = (...lines: object[]) => ({
    location: site.location,
    saleShipment: sale,
    lines: lines.map((each) => ({ product: site.sku, ...each })),
  });
  const part = (id: string, quantity: number, more = {}) => ({ id, lines: [{ product: site.sku, quantity, ...more }] });
  const onHand = async (facility: string) =>
    (await site.figures(`it: stockOnHand(facilityUrlList: ["${facility}"])`)).it;
  return { ...site, customer, sale, input, part, onHand };
}
