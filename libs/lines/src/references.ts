import {
  type FacilityRecord,
  type FacilityUse,
  type OrderRecord,
  type PartyRecord,
  type PartyRole,
  ordersQuestion,
} from '@tallyhouse/contracts';
import { Refusal, chunks, facilityInactive, idOf, invalid, notFound } from '@tallyhouse/domain';
import { type Context, DOCUMENTS_AT_ONCE } from '@tallyhouse/graph';

/** A facility that a document may name: never a transit sublocation, and with `use`, only where its location allows that. */
export function resolveFacility(
  { directory }: Context,
  reference: string,
  path: string,
  use?: FacilityUse,
): FacilityRecord {
  const facility = directory.facilities.resolve(reference, path);
  if (facility.system) throw invalid(`${facility.name} only holds goods in transit. Name its location.`, path);
  const location = directory.locationOf(facility);
  if (use && !location.uses.includes(use)) throw invalid(`${location.name} is not set up for ${use}.`, path);
  return facility;
}

/** For a document that names a facility long before the ledger could refuse it as inactive. */
export function resolveActiveFacility(context: Context, reference: string, path: string, use?: FacilityUse): number {
  const { key, name, active } = resolveFacility(context, reference, path, use);
  if (!active) throw facilityInactive(name, path);
  return key;
}

export function resolveParty({ directory }: Context, reference: string, path: string, role: PartyRole): PartyRecord {
  const party = directory.parties.resolve(reference, path);
  if (!party.roles.includes(role)) throw invalid(`${party.name} is not a ${role.toLowerCase()}.`, path);
  if (!party.active) throw new Refusal('WRONG_STATUS', `${party.name} is inactive.`, path);
  return party;
}

/** An order, from the service that owns it. A bulk mutation asks once for each. */
export async function resolveOrder(context: Context, reference: string): Promise<OrderRecord> {
  const id = idOf('order', reference);
  const order = await context.load('orders', id, async (ids) => {
    const ask = (part: string[]): Promise<OrderRecord[]> => context.peers.ask('orders', ordersQuestion, { ids: part });
    const found = await Promise.all(chunks(ids, DOCUMENTS_AT_ONCE).map(ask));
    return new Map(found.flat().map((each) => [each.id, each]));
  });
  if (!order) throw notFound('order', id, 'order');
  return order;
}
