import { Resolver } from '@nestjs/graphql';
import { Refusal, chunks, idOf, invalid } from '@tallyhouse/domain';
import { DOCUMENTS_AT_ONCE, LIMITS, allRead, figure } from '@tallyhouse/graph';
import { type CurrentWrite, type Decide, Write, linesIn, saving } from '@tallyhouse/write-path';
import { shipments } from '../shipment/shipment.document';
import type { Shipment } from '../shipment/shipment.entity';
import { identify } from '../shipment/shipment.store';
import { type ConsolidateInput, type ExcludeInput, consolidateInput, excludeInput } from './consolidation.inputs';
import { consolidate, exclude } from './consolidation.rules';

@Resolver()
export class ConsolidationResolver {
  @Write({
    about: 'Sums up finished shipments in one that moves no stock. Canceling it undoes this.',
    input: consolidateInput,
    role: 'manager',
  })
  shipmentConsolidate(input: ConsolidateInput): Decide {
    const { shipments: listed, shipmentId, privateNotes, ...unread } = input;
    allRead(unread);
    return async (write) => {
      const members = await loadListed(write, listed);
      const base = await identify(write, shipmentId ?? null, null);
      const saves = consolidate(base, members, privateNotes ?? null).map((each) => saving(shipments, each));
      return { saves, objects: [write.object(shipments, base.id)] };
    };
  }

  @Write({ about: 'Keeps shipments out of consolidation, or lets them back in.', input: excludeInput, role: 'manager' })
  shipmentConsolidationExclude(input: ExcludeInput): Decide {
    const { shipments: references, excluded, ...unread } = input;
    allRead(unread);
    return async (write) => {
      const listed = await loadListed(write, references);
      return { saves: listed.map((shipment, i) => saving(shipments, exclude(shipment, excluded, pathOf(i)))) };
    };
  }
}

const pathOf = (i: number): string => `shipments[${i}]`;

async function loadListed(write: CurrentWrite, references: string[]): Promise<Shipment[]> {
  const ids = references.map((reference) => idOf(shipments.kind, reference));
  const repeat = ids.findIndex((id, i) => ids.indexOf(id) < i);
  if (repeat >= 0) throw invalid('The list names this shipment twice.', pathOf(repeat));
  const loaded: Shipment[] = [];
  const limit = LIMITS.requestLines['saved lines'];
  let lines = 0;
  for (const part of chunks(references, DOCUMENTS_AT_ONCE)) {
    const more = await write.loadAll(shipments, part, (i) => pathOf(loaded.length + i));
    if ((lines += linesIn(more)) > limit)
      throw new Refusal(
        'LIMIT_EXCEEDED',
        `These shipments are over the limit of ${figure(limit)} saved lines to a request. List fewer.`,
        'shipments',
      );
    loaded.push(...more);
  }
  return loaded;
}
