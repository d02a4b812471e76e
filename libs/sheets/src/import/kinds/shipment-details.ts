import { invalid } from '@tallyhouse/domain';
import { type Entry, type Field, yesOrNo } from '../kind';
import type { Planner } from '../planner';
import type { Document } from './documents';
import { ADDRESS } from './records';

const PACKAGE = 'description trackingCode weight weightUnit length width height dimensionUnit';
const LABELED = 'Export the shipments from the console, or with --labels';

const own = (label: string, more: Partial<Field> = {}): Field => ({
  label,
  type: 'text',
  internal: true,
  ownExport: true,
  ...more,
});

/** A cell of JSON in the shape of its example: one record, or a list of them. */
function json(label: string, example: string, parts: string): Field {
  const isRecord = (value: unknown): boolean =>
    value?.constructor === Object &&
    Object.entries(value).every(
      ([part, each]) => parts.split(' ').includes(part) && (each === null || typeof each !== 'object'),
    );
  const fits = (text: string): boolean => {
    try {
      const value: unknown = JSON.parse(text);
      return example.startsWith('[') ? Array.isArray(value) && value.every(isRecord) : isRecord(value);
    } catch {
      return false;
    }
  };
  return own(label, {
    read(text) {
      if (!fits(text)) throw invalid(`Write it like ${example}, with any of: ${parts}.`);
      return text;
    },
  });
}

const AN_ADDRESS = '{"street1":"1 Quay St","city":"Bath"}';

/** What only the labeled export says of a shipment. */
export const DETAIL_FIELDS = {
  arrivedInPart: own('Arrived in part', { read: yesOrNo }),
  arrivedInStages: own('Arrived in stages', { read: yesOrNo }),
  packages: json('Packages', '[{"description":"Box","weight":2}]', PACKAGE),
  shipFrom: json('Ship from', AN_ADDRESS, ADDRESS),
  shipTo: json('Ship to', AN_ADDRESS, ADDRESS),
  publicNotes: own('Public notes', { max: 10_000 }),
  shipDateEstimated: own('Expected to ship', { type: 'date', unbounded: true }),
  receiveDateEstimated: own('Expected to arrive', { type: 'date', unbounded: true }),
} satisfies Record<string, Field>;

type Name = keyof typeof DETAIL_FIELDS;

const DETAILS: Partial<Record<Name | 'carrier', string>> = {
  packages: 'packages',
  shipFrom: 'ship-from addresses',
  shipTo: 'ship-to addresses',
  carrier: 'carriers',
  publicNotes: 'public notes',
  shipDateEstimated: 'expected shipping dates',
  receiveDateEstimated: 'expected arrival dates',
};

export function detailsOf(said: (field: Name) => string | undefined): Record<string, unknown> {
  const parsed = (field: Name): unknown => JSON.parse(said(field) ?? 'null') ?? undefined;
  return {
    packages: parsed('packages'),
    shipFrom: parsed('shipFrom'),
    shipTo: parsed('shipTo'),
    publicNotes: said('publicNotes'),
    shipDateEstimated: said('shipDateEstimated'),
    receiveDateEstimated: said('receiveDateEstimated'),
  };
}

/** Of the new shipments in one of our own exports, refuses those whose stock could be wrong, and names what others lose. */
export function checkExported(fresh: Document[], entries: Entry<Name>[], planner: Planner): void {
  if (!planner.format?.exact || !fresh.length) return;
  const lost = Object.entries(DETAILS).flatMap(([field, name]) => (planner.columnOf(field) ? [] : name));
  if (lost.length)
    planner.warn(`The file has no ${lost.join(', ')}, so any that there were are lost. ${LABELED}, to keep them.`);
  const byRow = new Map(entries.map((entry) => [entry.row, entry]));
  for (const { input, rows } of fresh) {
    const [row = 0] = rows;
    const says = (field: Name): boolean => rows.some((each) => byRow.get(each)?.[field] === 'true');
    if (input.type === 'SALES_RETURN')
      planner.warn('The file does not link a return to the shipment that it reverses, so its cost may differ', row);
    if (input.type !== 'TRANSFER' || !input['advanceTo']) continue;
    if (says('arrivedInPart'))
      planner.problem(
        row,
        'arrivedInPart',
        'Not all of the transfer has arrived, and the file does not say what has. Import these rows as a draft, then ship and receive it in Tallyhouse.',
        'draft',
      );
    else if (!planner.columnOf('arrivedInPart') && !planner.options.wholeTransfers)
      planner.problem(
        row,
        'status',
        `The file does not say whether the transfer arrived in part or was closed short, so its stock could be wrong. ${LABELED}, or confirm that none was.`,
        'wholeTransfers',
      );
    else if (says('arrivedInStages'))
      planner.warn('A transfer that arrived in stages is received whole, on the day of its last', row);
  }
}
