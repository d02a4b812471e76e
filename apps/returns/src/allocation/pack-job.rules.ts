import type { Address, ShipmentRequestOf } from '@tallyhouse/contracts';
import { decimal } from '@tallyhouse/domain';
import type { PurchaseReturn } from '../purchase-return/purchase-return.entity';
import { allocatedIn } from '../purchase-return/purchase-return.rules';
import type { Allocation, ShippingAddress } from './allocation.entity';

/** What the pack jobs of these allocations should be. */
export function packJobs(source: PurchaseReturn, changed: readonly Allocation[]): ShipmentRequestOf<'setPackJobs'> {
  return {
    kind: 'setPackJobs',
    supplier: source.supplier,
    jobs: changed.map((allocation) => {
      const held = allocatedIn([allocation]);
      const lines = source.lines.map(({ id, product, lot, origin }) => ({
        product,
        lot,
        quantity: held.get(id) ?? '0',
        packing: '',
        unitPrice: null,
        expiresOn: null,
        madeOn: null,
        sublocation: null,
        orderLine: origin?.line ?? null,
      }));
      return {
        allocation: allocation.id,
        origin: allocation.location,
        address: allocation.shippingAddress && postalAddress(allocation.shippingAddress),
        notes: notesFor(source, allocation),
        lines: lines.filter(({ quantity }) => !decimal.isZero(quantity)),
      };
    }),
  };
}

function postalAddress({
  lines: [street1, ...more],
  suburb,
  state,
  postalCode,
  countryCode,
}: ShippingAddress): Address {
  return {
    street1: street1 ?? null,
    street2: more.join(', ') || null,
    city: suburb ?? null,
    stateRegion: state ?? null,
    postalCode: postalCode ?? null,
    country: countryCode,
  };
}

/** What the packer needs to know, and a shipment has no field for. */
function notesFor(source: PurchaseReturn, { id, name, serviceCode, shippingAddress }: Allocation): string {
  const contact = [shippingAddress?.contactPerson?.name, shippingAddress?.contactPerson?.email]
    .filter(Boolean)
    .join(', ');
  return [
    `Supplier return ${source.reference ?? source.id}, allocation ${name ?? id}`,
    ...(serviceCode ? [`Shipping service: ${serviceCode}`] : []),
    ...(contact ? [`Contact: ${contact}`] : []),
  ].join('\n');
}
