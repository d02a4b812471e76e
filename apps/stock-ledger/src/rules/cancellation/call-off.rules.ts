import { type Instant, invalid, present } from '@tallyhouse/domain';
import type { Action, Treatment } from '../../book/action';
import type { Posted } from '../../book/changes';
import { entriesIn, heldBy } from '../../book/documents';
import { Purpose, StockType, UpdateType } from '../../entry/codes';
import type { Entry } from '../../entry/entry';
import { allOf, giveBack, issuesIn } from '../builds/work-in-progress';
import { putBack } from '../movements/outbound.rules';

const BEGINNINGS: number[] = [
  UpdateType.packed,
  UpdateType.packedMoved,
  UpdateType.unpacked,
  UpdateType.dispatched,
  UpdateType.buildStarted,
];

/** It sets goods aside or puts them back, and finishes nothing. */
const isBeginning = ({ entries }: Posted): boolean =>
  entries.length > 0 && entries.every(({ updateType }) => BEGINNINGS.includes(updateType));

/**
 * Cancels a document that has postings in a locked period. Those stay, so they must only have begun its work, and
 * whatever they still hold is put back by a posting in the open period.
 */
export function callOff(action: Action, all: Posted[], date: Instant | null): void {
  // Late charges stay booked on their dates, and the call-off takes them back with the rest.
  const postings = all.filter(({ posting }) => posting.purpose !== Purpose.lateCost);
  const isLocked = ({ posting }: Posted): boolean => action.isLocked(posting.at);
  for (const { posting } of postings.filter((posted) => !isBeginning(posted)))
    action.requireOpenPeriod(posting.at, 'canceled', 'id');
  // Goods that were unpacked or given back since have been free to go elsewhere, so that stays true as well.
  const isRelease = ({ entries }: Posted, i: number): boolean =>
    entries[0]?.updateType === UpdateType.unpacked ||
    (entries.some(({ rule }) => rule === 'giveBack') && postings.slice(0, i).every(isBeginning));
  const kept = postings.slice(0, postings.findLastIndex((posted, i) => isLocked(posted) || isRelease(posted, i)) + 1);
  for (const posted of postings.slice(kept.length)) action.cancel(posted);

  const { document, description, details, orderRef: order, party, type } = present(kept[0], 'a locked posting').posting;
  const heading = { document, at: date, description: `Called off: ${description}`, details, order, party };
  const at = action.dateOf(heading);
  const charged = all.find(({ posting }) => posting.purpose === Purpose.lateCost && posting.at > at)?.posting;
  if (charged)
    throw invalid(
      `This cannot be dated before its late charges, of ${action.book.days.calendar.dayOf(charged.at)}.`,
      'date',
    );
  const posted = action.post(heading, at, type, { purpose: Purpose.callOff });
  const entries = entriesIn(kept);
  const packed = heldBy(entries, StockType.packed);
  const sent = entries.filter(({ updateType }) => updateType === UpdateType.dispatched);
  for (const { facility } of sent) action.activePlace(present(facility, 'a facility'), 'id');
  putBack(action, posted, packed);
  for (const entry of sent) action.enter(posted, entry, -entry.units, reversalOf(entry));
  giveBack(action, posted, allOf(issuesIn(entries)), 'id');
}

function reversalOf({ rule, stockType, updateType, allocated, late }: Entry): Treatment {
  return { rule, stockType, updateType, allocated: -(late?.at(-1)?.allocated ?? allocated) };
}
