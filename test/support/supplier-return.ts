import { type Client, api, unique } from './client';
import { newSite } from './site';

/** A supplier return with one line, at a new site that holds `stock` units which cost 10 each. */
export async function newSupplierReturn(stock: number, quantity: number, client: Client = api, purchase: object = {}) {
  const idFrom = async (mutation: string, input: object) => (await client.objects(mutation, input))[0]!.id;
  const site = await newSite({ client });
  await site.buy(stock, 10, purchase);
  const supplierId = await idFrom('partyCreate', { name: unique('Supplier'), roles: ['SUPPLIER'] });
  const id = await idFrom('purchaseReturnCreate', { supplierId, reference: 'PR-1' });
  const lineItemId = await idFrom('purchaseReturnLineItemReturningAdd', {
    id,
    lineItemsReturning: [{ sku: site.sku, quantity }],
  });

  /** A new allocation with an empty line for the return's line. */
  async function allocate(more: object = {}) {
    const allocationId = await idFrom('allocationCreate', { method: 'SHIP', locationId: site.location, ...more });
    const line = await idFrom('allocationLineItemAssociate', { allocationId, lineItemId });
    const read = async (fields: string) =>
      (await client.read(`{ it: allocation(allocationId: "${allocationId}") { ${fields} } }`)).it;
    const moveInput = (units?: number, from?: { line: string }) => ({
      toAllocationLineItemId: line,
      fromAllocationLineItemId: from?.line,
      quantity: units,
      reason: from ? 'Repacked' : 'Faulty',
    });
    return {
      allocationId,
      line,
      read,
      moveInput,
      take: (units?: number, from?: { line: string }) => client.write('allocationLineItemMove', moveInput(units, from)),
      job: async () => (await read('packJob { shipmentUrl status totalUnits }')).packJob,
      held: async () =>
        (await read('lineItemsConnection { results { node { quantity } } }')).lineItemsConnection.results[0].node
          .quantity,
    };
  }

  return {
    ...site,
    id,
    supplierId,
    lineItemId,
    allocate,
    stock: () => site.figures('onHand: stockOnHand available: stockAvailable'),
    jobs: () => client.list('shipment', `product: "${site.sku}" type: "PURCHASE_RETURN"`, 'status totalUnits'),
  };
}
