import type { Operation, ShipmentRequestOf } from '@tallyhouse/contracts';
import { Refusal, documentRef } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { currencyOfParty, fillPrices, toLedgerLine } from '@tallyhouse/lines';
import { type CurrentWrite, type Decide, takeAll } from '@tallyhouse/write-path';
import { type StepContext, stepContextOf } from '../goods/step-context';
import { asEntered } from '../order/order-prices.rules';
import { boughtOn } from '../order/order-prices.store';
import { type BoughtLine, withBoughtPrices } from '../order/pack-job.rules';
import { withLines } from '../shipment/pricing.rules';
import { route } from '../shipment/route.rules';
import { shipments } from '../shipment/shipment.document';
import { STATUSES, type Shipment } from '../shipment/shipment.entity';
import { isDraft } from '../shipment/shipment.kinds';
import { cancel, draft, open } from '../shipment/shipment.rules';

type Job = ShipmentRequestOf<'setPackJobs'>['jobs'][number];

export async function setPackJobs(
  { supplier, jobs }: ShipmentRequestOf<'setPackJobs'>,
  context: Context,
): Promise<Decide> {
  const { directory } = context;
  const party = directory.parties.at(supplier).key;
  const located = jobs.map((job) => ({ job, location: directory.locationOf(directory.facilities.at(job.origin)).key }));
  const bought = await boughtOn(
    context,
    jobs.flatMap(({ lines }) => lines),
  );
  return async (write) => {
    const stepContext = stepContextOf(write);
    const existing = await packJobsOf(
      write,
      jobs.map(({ allocation }) => allocation),
    );
    const steps = [];
    for (const { job, location } of located) {
      const stored = existing.get(job.allocation);
      if (stored && !isDraft(stored)) throw tooLate(stored);
      if (!job.lines.length) {
        if (stored) steps.push(cancel(stored, stepContext));
        continue;
      }
      const shipment = stored ?? {
        ...open(await write.create(shipments), 'PURCHASE_RETURN'),
        currency: currencyOfParty(context, party),
      };
      const { document, operations } = draft(filledIn(shipment, job, party, bought, stepContext), stepContext);
      steps.push({ document, operations: [reserve(job, location), ...operations] });
    }
    return takeAll(shipments, steps);
  };
}

export function cancelPackJobs({ allocations, at = null }: ShipmentRequestOf<'cancelPackJobs'>): Decide {
  return async (write) => {
    const unshipped = [...(await packJobsOf(write, allocations)).values()].filter(
      ({ status }) => status !== 'SHIPMENT_SHIPPED',
    );
    return takeAll(
      shipments,
      unshipped.map((job) => cancel(job, { ...stepContextOf(write), at })),
    );
  };
}

/** An allocation has at most one pack job that is not canceled. Loading it refuses while it has a step under way. */
async function packJobsOf(write: CurrentWrite, allocations: string[]): Promise<Map<string, Shipment>> {
  const rows = await write.query<{ allocation: string; id: string }>(
    `SELECT allocation, id FROM shipment WHERE allocation = ANY($1) AND status <> 'SHIPMENT_CANCELLED'`,
    [allocations],
  );
  const jobs = new Map<string, Shipment>();
  for (const { allocation, id } of rows) jobs.set(allocation, await write.load(shipments, id));
  return jobs;
}

function filledIn(
  shipment: Shipment,
  job: Job,
  party: number,
  bought: BoughtLine[],
  { directory }: StepContext,
): Shipment {
  const header = {
    ...route(shipment, { party, origin: job.origin, destination: null }, directory),
    allocation: job.allocation,
    shipTo: job.address ?? directory.parties.at(party).addresses[0] ?? null,
    publicNotes: job.notes,
  };
  const lines = fillPrices(job.lines, asEntered(shipment.lines));
  const priced = withBoughtPrices({ ...header, lines }, bought, directory.products);
  return withLines(priced, priced.lines, directory.products);
}

/** Naming the bin lets the allocation claim stock that is in quarantine there. */
function reserve({ allocation, origin, lines }: Job, location: number): Operation {
  const sublocation = origin === location ? null : origin;
  return {
    op: 'commit',
    document: documentRef('allocation', allocation),
    orderType: null,
    reserveAt: location,
    expectAt: null,
    lines: lines.map((line, i) => toLedgerLine({ ...line, sublocation }, i)),
    allowBackorder: false,
  };
}

function tooLate({ id, allocation, status }: Shipment): Refusal {
  const advice = status === 'SHIPMENT_PACKED' ? 'Unpack it, or use' : 'Use';
  const reason = `Pack job ${id} of allocation ${allocation} is ${STATUSES[status].toLowerCase()}. ${advice} another allocation.`;
  return new Refusal('WRONG_STATUS', reason);
}
