import { fold, groupBy } from '@tallyhouse/domain';
import { lookUp } from '../../pages';
import { type Planner, fingerprint, once } from '../planner';
import { type Line, MAX_LINES } from './lines';
import { firstDifference, repriced, storedLines } from './stored-lines';

const MAX_ID = 60;

export interface Document {
  list: 'order' | 'shipment' | 'variance';
  noun: string;
  /** The file's own number for it. Without one it gets `stem` and a digest of its content, so it is known again. */
  id: string | undefined;
  stem: string;
  detail: string;
  date: string | undefined;
  /** With positive quantities. */
  lines: Line[];
  /** The row of each line. */
  rows: number[];
  facility: string | undefined;
  input: { type: string } & Record<string, unknown>;
  /** When a transfer arrived, if that was not when it left. */
  arrival?: string | undefined;
}

export interface Stored {
  id: string;
  type: string;
  status: string;
  from: { facilityUrl: string } | null;
  to?: { facilityUrl: string } | null;
}

export interface Planned<D> {
  document: D;
  id: string;
  /** What has that id already. */
  stored?: Stored;
}

const ROUTE = 'from: origin { facilityUrl } to: destination { facilityUrl }';
export const SELECTIONS = { order: ROUTE, shipment: ROUTE, variance: 'from: sublocationFacility { facilityUrl }' };

export const isCanceled = (status = ''): boolean => status.endsWith('_CANCELLED');

export const isSameKind = ({ input, facility }: Document, { type, from, to }: Stored): boolean =>
  type === input.type && (!facility || [from?.facilityUrl, to?.facilityUrl].includes(facility));

export const freshOf = <D>(planned: Planned<D>[]): D[] =>
  planned.flatMap(({ document, stored }) => (stored ? [] : [document]));

/** Adds the documents that are not there yet, and checks that the others are as the file has them. */
export async function planDocuments<D extends Document>(documents: D[], planner: Planner): Promise<Planned<D>[]> {
  const planned = await identify(documents, planner);
  await planner.each(planned, ({ document, id, stored }) => {
    const { list, noun, rows, input, detail } = document;
    const [row = null] = rows;
    if (rows.length > MAX_LINES)
      planner.problem(row, 'id', `The ${noun} has ${rows.length} lines, and the limit is ${MAX_LINES}.`);
    if (id.length > MAX_ID) planner.problem(row, 'id', `The number ${id} is over the limit of ${MAX_ID} characters.`);
    if (stored && !document.id)
      planner.notice('Rows that were imported before are skipped. To post the same rows again, give them a new date.');
    planner.changes.push(
      stored
        ? { action: 'skip', noun, name: id, detail: stateOf(stored, planner) ?? detail, rows }
        : {
            action: 'create',
            noun,
            name: id,
            detail,
            rows,
            write: once(`${list}Create`, { ...input, [`${list}Id`]: id }),
          },
    );
    if (document.arrival && (stored?.status ?? 'SHIPMENT_SHIPPED') === 'SHIPMENT_SHIPPED') {
      const write = {
        ...once('shipmentReceive', { id, date: document.arrival }),
        inputType: 'ReceiveInput',
        alone: true,
      };
      planner.changes.push({ action: 'create', noun: 'arrival', name: id, detail: document.arrival, rows, write });
    }
  });
  await compareNumbered(planned, planner);
  return planned;
}

function stateOf({ status }: Stored, { options }: Planner): string | undefined {
  if (isCanceled(status)) return 'It was canceled, and stays so.';
  return /_(?:INPUT|CREATED)$/.test(status) && !options.draft ? 'It is a draft, and stays so.' : undefined;
}

async function compareNumbered(planned: Planned<Document>[], planner: Planner): Promise<void> {
  const taken = planned.flatMap(({ document, stored }) => (document.id && stored ? { document, stored } : []));
  const compared = [];
  for (const [list, same] of groupBy(taken, ({ document }) => document.list)) {
    const linesOf = await storedLines(
      planner.api,
      list,
      same.map(({ stored }) => stored.id),
    );
    for (const { document, stored } of same) {
      const before = linesOf.get(stored.id) ?? [];
      const difference = firstDifference(document.lines, before);
      compared.push({ document, stored, before, difference, isSame: !difference && isSameKind(document, stored) });
    }
  }
  // A prefix makes every number new, so it is no remedy for a file that is partly imported.
  const remedy = compared.some(({ isSame }) => isSame) ? undefined : 'idPrefix';
  for (const { document, stored, before, difference, isSame } of compared) {
    const { list, lines, rows } = document;
    if (isSame) {
      for (const [i, differs] of repriced(lines, before).entries())
        if (differs)
          planner.notice(`The price differs from that of the ${list} imported before, which stays as it is`, rows[i]);
      continue;
    }
    const how = difference ? `with ${difference.stored} of ${difference.product}` : 'of another type or facility';
    const advice = isCanceled(stored.status)
      ? 'It is canceled, so give these rows a new number.'
      : 'To replace it, cancel it and give these rows a new number.';
    const other = remedy ? " If it is unrelated, give this file's numbers a prefix." : '';
    const row = rows[lines.findIndex(({ product }) => product === difference?.product)] ?? rows[0] ?? null;
    planner.problem(row, 'id', `The ${list} ${stored.id} already exists, ${how}. ${advice}${other}`, remedy);
  }
}

/** A made-up id whose document was canceled gives way to the next, so that canceling undoes an import. */
async function identify<D extends Document>(documents: D[], planner: Planner): Promise<Planned<D>[]> {
  const all = documents.map((document): Planned<D> => ({ document, id: '' }));
  const mixesCurrencies = new Set(documents.map(({ input }) => input['currency'])).size > 1;
  for (let round = 0, open = all; open.length; round += 1) {
    for (const each of open) {
      const { id, stem, input } = each.document;
      // What is left out here does not make it another document.
      const { commit, advanceTo, scope, carrier, trackingCode, currency, exchangeRate, terms, ...content } = input;
      if (mixesCurrencies) content['currency'] = currency;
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
