import { decimal, fold } from '@tallyhouse/domain';
import {
  type InputOf,
  type Mutation,
  type Refused,
  type WriteResult,
  type Written,
  amountOf,
  request,
  write,
} from '../../kit';
import { type Delivery, allocationInput } from './delivery';
import { type ReturningLine, SUPPLIER_RETURN, type SupplierReturn, resultsOf } from './supplier-return';

export interface Wanted extends Delivery {
  supplierId: string;
  reference?: string;
  lines: { product: string; quantity: string | number; lotId?: string }[];
  approve?: boolean;
}

/** What a form has made so far. Sending it again after a refusal goes on with these, and leaves no second return. */
export interface Saved {
  id?: string;
  allocation?: string;
}

/** Runs one mutation. `place` turns the path of its refusal into the form's. */
type Step = <M extends Mutation>(
  mutation: M,
  input: InputOf<M>,
  place?: (path: string) => string,
) => Promise<Written[]>;

class Stopped extends Error {
  constructor(readonly refusal: Refused) {
    super(refusal.reason);
  }
}

/** Stops at the first refusal. A step's key names its mutation and line, so a repeat after a lost answer posts nothing twice. */
async function inSteps(key: string, work: (step: Step) => Promise<Written[]>): Promise<WriteResult> {
  const step: Step = async (mutation, input, place = (path) => path) => {
    const line = /lineItemId":"(\w+)"/i.exec(JSON.stringify(input))?.[1];
    const { objects, refusal } = await write(mutation, input, [key, mutation, line].join('-'));
    if (refusal) throw new Stopped({ ...refusal, path: place(refusal.path ?? '') });
    return objects;
  };
  try {
    return { objects: await work(step) };
  } catch (error) {
    if (error instanceof Stopped) return { refusal: error.refusal };
    throw error;
  }
}

const idOf = (objects: Written[]): string => objects[0]?.id ?? '';

async function read(id: string): Promise<SupplierReturn> {
  const { it } = await request(SUPPLIER_RETURN, { id });
  if (!it) throw new Error(`Supplier return ${id} was not found.`);
  return it;
}

async function saveAllocation(step: Step, saved: Saved, delivery: Delivery): Promise<string> {
  const input = allocationInput(delivery);
  if (saved.allocation) await step('allocationUpdate', { ...input, id: saved.allocation, method: undefined });
  return (saved.allocation ??= idOf(await step('allocationCreate', input)));
}

async function allocate(step: Step, allocationId: string, lineItemId: string, held?: string): Promise<Written[]> {
  const toAllocationLineItemId = held ?? idOf(await step('allocationLineItemAssociate', { allocationId, lineItemId }));
  return step('allocationLineItemMove', { toAllocationLineItemId, reason: 'Allocated in the console' });
}

/** The saved line that each wanted one stands for. */
function pair(wanted: Wanted['lines'], saved: ReturningLine[]): (ReturningLine | undefined)[] {
  const free = new Set(saved);
  return wanted.map(({ product, lotId = '' }) => {
    const line = [...free].find(
      (each) => each.product?.productId === product && fold(each.lotId ?? '') === fold(lotId),
    );
    if (line) free.delete(line);
    return line;
  });
}

/** Makes the return's lines those wanted, all in one allocation. A line cannot be deleted, so one left out becomes zero. */
async function setLines(step: Step, { id, allocation }: Required<Saved>, wanted: Wanted['lines']): Promise<void> {
  let document = await read(id);
  const paired = pair(wanted, resultsOf(document.lineItemsReturning));
  const fresh = [...wanted.entries()].filter(([i]) => !paired[i]);
  if (fresh.length) {
    const lineItemsReturning = fresh.map(([, { product: sku, ...line }]) => ({ sku, ...line }));
    await step('purchaseReturnLineItemReturningAdd', { id, lineItemsReturning }, (path) =>
      path.replace(/^lineItemsReturning\.(\d+)/, (_, i: string) => `lines.${fresh[Number(i)]?.[0]}`),
    );
    document = await read(id);
  }
  const lines = resultsOf(document.lineItemsReturning);
  const places = pair(wanted, lines);
  const held = resultsOf(resultsOf(document.allocations).find((each) => each.id === allocation)?.lineItemsConnection);
  const changes = lines.map((line) => {
    const quantity = wanted[places.indexOf(line)]?.quantity ?? 0;
    const holder = held.find(({ lineItemV2 }) => lineItemV2?.id === line.id);
    return { line, quantity, holder, changed: String(quantity) !== String(line.quantity) };
  });
  for (const { line, quantity, holder, changed } of changes) {
    if (changed && holder?.quantity)
      await step('allocationLineItemDeallocate', { fromAllocationLineItemId: holder.id, reason: 'Quantity changed' });
    if (changed)
      await step(
        'purchaseReturnUpdate',
        { id, quantities: [{ lineItemId: line.id, quantity }] },
        () => `lines.${places.indexOf(line)}.quantity`,
      );
    const waiting = changed ? !decimal.isZero(amountOf(quantity)) : line.quantityAllocated < line.quantity;
    if (waiting) await allocate(step, allocation, line.id, holder?.id);
  }
}

/** One form, sent as the several mutations that the API asks for. */
export function saveSupplierReturn(saved: Saved, wanted: Wanted, key: string): Promise<WriteResult> {
  const { supplierId, reference = null, lines, approve } = wanted;
  return inSteps(key, async (step) => {
    if (!lines.length)
      throw new Stopped({ code: 'INVALID_INPUT', reason: 'Scan or enter at least one product.', path: 'lines' });
    const allocation = await saveAllocation(step, saved, wanted);
    const written = await (saved.id
      ? step('purchaseReturnUpdate', { id: saved.id, supplierId, reference })
      : step('purchaseReturnCreate', { supplierId, reference }));
    const id = (saved.id ??= idOf(written));
    await setLines(step, { id, allocation }, lines);
    if (approve) await step('purchaseReturnApprove', { id });
    return written;
  });
}

/** Puts all that is not yet allocated into a new allocation. */
export function allocateRest(saved: Saved & { id: string }, delivery: Delivery, key: string): Promise<WriteResult> {
  return inSteps(key, async (step) => {
    const allocation = await saveAllocation(step, saved, delivery);
    const document = await read(saved.id);
    const held = resultsOf(resultsOf(document.allocations).find(({ id }) => id === allocation)?.lineItemsConnection);
    for (const { id, quantity, quantityAllocated } of resultsOf(document.lineItemsReturning)) {
      if (quantityAllocated < quantity)
        await allocate(step, allocation, id, held.find(({ lineItemV2 }) => lineItemV2?.id === id)?.id);
    }
    return [];
  });
}
