import type { Address } from '@tallyhouse/contracts';
import { invalid } from '@tallyhouse/domain';
import type { StepContext } from '../goods/step-context';
import type { Shipment } from './shipment.entity';
import { ENDS, type End, KINDS, nounOf } from './shipment.kinds';

/** Between whom and where a shipment goes. */
export type Route = Pick<Shipment, 'party' | End>;

const ADDRESS_AT = { origin: 'shipFrom', destination: 'shipTo' } as const;

/** Sets the party and facilities. An end that changes takes the address of its location, or of the party. */
export function route(shipment: Shipment, next: Route, directory: StepContext['directory']): Shipment {
  const routed = { ...shipment, ...next };
  for (const end of ENDS) {
    const own = KINDS[shipment.type].ends.includes(end);
    if (own !== (next[end] !== null))
      throw invalid(`A ${nounOf(shipment)} ${own ? 'needs its' : 'has no'} ${end}.`, end);
    const deciding = own ? end : 'party';
    if (next[deciding] !== shipment[deciding]) routed[ADDRESS_AT[end]] = addressAt(next, end, directory);
  }
  if (next.origin === next.destination)
    throw invalid('A transfer needs a destination other than its origin.', 'destination');
  return routed;
}

function addressAt(next: Route, end: End, { facilities, parties }: StepContext['directory']): Address | null {
  const facility = facilities.get(next[end]);
  if (!facility) return parties.get(next.party)?.addresses[0] ?? null;
  return (facilities.get(facility.parent) ?? facility).address;
}
