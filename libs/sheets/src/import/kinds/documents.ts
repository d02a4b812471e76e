import { type Decimal, decimal, fold } from '@tallyhouse/domain';
import { lookUp } from '../../pages';
import { type Planner, fingerprint, once } from '../planner';
import { MAX_LINES } from './lines';

const MAX_ID = 60;

export interface Document {
  list: 'order' | 'shipment' | 'variance';
  noun: string;
  /** The file's own number for it. Without one it gets `stem` and a digest of its content, so it is known again. */
  id: string | undefined;
  stem: string;
  detail: string;
  rows: number[];
  units: Decimal;
  facility: string | undefined;
  input: { type: string } & Record<string, unknown>;
}

interface Stored {
  id: string;
  type: string;
  status: string;
  units: number | null;
  from: { facilityUrl: string } | null;
  to?: { facilityUrl: string } | null;
}

const ROUTE = 'units: totalUnits from: origin { facilityUrl } to: destination { facilityUrl }';
const SELECTIONS = { order: ROUTE, shipment: ROUTE, variance: 'units from: sublocationFacility { facilityUrl }' };

/** Adds the documents that are not there yet. It gives them back. */
export async function planDocuments<D extends Document>(documents: D[], planner: Planner): Promise<D[]> {
  const found = await identify(documents, planner);
  return found.flatMap(({ document, id, stored }) => {
    const { list, noun, rows, input, detail } = document;
    const [row = null] = rows;
    if (rows.length > MAX_LINES)
      planner.problem(row, 'id', `The ${noun} has ${rows.length} lines, and the limit is ${MAX_LINES}.`);
    if (id.length > MAX_ID) planner.problem(row, 'id', `The number ${id} is over the limit of ${MAX_ID} characters.`);
    if (!stored) {
      const write = once(`${list}Create`, { ...input, [`${list}Id`]: id });
      planner.changes.push({ action: 'create', noun, name: id, detail, rows, write });
      return [document];
    }
    if (document.id && !isSame(document, stored)) {
      const message = `Another ${list} already has the number ${id}. Change the number, or give this file's numbers a prefix.`;
      planner.problem(row, 'id', message, 'idPrefix');
    }
    if (!document.id)
      planner.notice('Rows that were imported before are skipped. To post the same rows again, give them a new date.');
    planner.changes.push({ action: 'skip', noun, name: id, detail: stateOf(stored, planner) ?? detail, rows });
    return [];
  });
}

function stateOf({ status }: Stored, { options }: Planner): string | undefined {
  if (isCanceled(status)) return 'It was canceled, and stays so.';
  return /_(?:INPUT|CREATED)$/.test(status) && !options.draft ? 'It is a draft, and stays so.' : undefined;
}

const isCanceled = (status = ''): boolean => status.endsWith('_CANCELLED');

function isSame({ input, units, facility }: Document, stored: Stored): boolean {
  const sameUnits = Math.abs(stored.units ?? 0) === Number(decimal.abs(units));
  const samePlace = !facility || [stored.from?.facilityUrl, stored.to?.facilityUrl].includes(facility);
  return stored.type === input.type && sameUnits && samePlace;
}

interface Identified<D> {
  document: D;
  id: string;
  stored?: Stored;
}

/** A made-up id whose document was canceled gives way to the next, so that canceling undoes an import. */
async function identify<D extends Document>(documents: D[], planner: Planner): Promise<Identified<D>[]> {
  const all = documents.map((document): Identified<D> => ({ document, id: '' }));
  for (let round = 0, open = all; open.length; round += 1) {
    for (const each of open) {
      const { id, stem, input } = each.document;
      const { commit, advanceTo, ...content } = input;
      each.id =
        (planner.options.idPrefix ?? '') +
        (id ?? `${stem}-${fingerprint([content, round]).slice(0, 12).toUpperCase()}`);
    }
    for (const [list, fields] of Object.entries(SELECTIONS)) {
      const ofList = open.filter(({ document }) => document.list === list);
      const query = { list, selection: `id: ${list}Id type status ${fields}` };
      const stored = await lookUp<Stored>(
        planner.api,
        query,
        `${list}Id`,
        ofList.map(({ id }) => id),
      );
      const byId = new Map(stored.map((each) => [fold(each.id), each]));
      for (const each of ofList) each.stored = byId.get(fold(each.id));
    }
    open = open.filter(({ document, stored }) => !document.id && isCanceled(stored?.status));
  }
  return all;
}
