import type { Client } from '../../test/support/client';
import { rowsIn, untilRows } from '../../test/support/in-flight';
import type { Instance } from '../../test/support/instance';
import { eventually } from '../../test/support/eventually';
import { tallyhouse } from '../../test/support/processes';
import type { Acknowledged } from './clients';
import { KINDS, type Move } from './workload';

interface Row {
  product: { productId: string };
  location: { name: string };
  stockType: string;
  units: number;
}

/** Compares the cluster with what its clients were told. Returns what is wrong. */
export async function audit(
  cluster: Instance,
  { statuses, moves }: Acknowledged,
  published: () => Move[],
): Promise<string[]> {
  const { api } = cluster;
  const problems: string[] = [];
  const note = (error: Error): void => void problems.push(error.message);

  for (const table of ['pending', 'outbox', 'sent']) await untilRows(cluster, table, (rows) => rows === 0).catch(note);
  const deadLetters = await rowsIn(cluster, 'dead_letter');
  if (deadLetters) problems.push(`${deadLetters} messages were set aside as dead letters.`);

  const stored = [];
  for (const kind of KINDS)
    for (const { id, status } of await readAll<{ id: string; status: string }>(api, kind, `id: ${kind}Id status`))
      stored.push(`${kind} ${id} ${status}`);
  problems.push(...differences('Count of', tally([...statuses].map((told) => told.join(' '))), tally(stored)));

  const onHand = async (kind: string, fields: string, code: string): Promise<Move[]> =>
    (await readAll<Row>(api, kind, `product { productId } location { name } ${fields}`))
      .filter(({ stockType }) => String(stockType) === code)
      .map(({ product, location, units }) => ({ sku: product.productId, location: location.name, units }));
  const entries = await onHand('stockHistory', 'stockType units: quantity', '0');
  const stock = await onHand('stock', 'stockType: type units', 'STOCK_ITEM_ON_HAND');
  const sizes = (some: Move[]): Map<string, number> => tally(some.map((move) => `${itemOf(move)} by ${move.units}`));
  problems.push(...differences('Entries that move', sizes(moves), sizes(entries)));
  problems.push(...differences('Stock of', balances(moves), balances(stock)));

  const running = new Map<string, number>();
  for (const entry of entries) {
    const units = (running.get(itemOf(entry)) ?? 0) + entry.units;
    running.set(itemOf(entry), units);
    if (units < 0) problems.push(`${itemOf(entry)} was oversold, down to ${units}.`);
  }

  await eventually(() => {
    const wrong = differences('Published stock of', balances(stock), balances(published()));
    if (wrong.length) throw new Error(wrong.join('\n'));
  }, 60_000).catch(note);

  const verify = await tallyhouse(cluster, ['verify']);
  if (verify.code !== 0) problems.push(`verify failed: ${verify.output}`);
  return problems;
}

async function readAll<Node>(api: Client, kind: string, fields: string): Promise<Node[]> {
  const query = `query ($after: String) {
    page: ${kind}ViewConnection(first: 1000, after: $after) { edges { node { ${fields} } } pageInfo { hasNextPage endCursor } }
  }`;
  const nodes: Node[] = [];
  for (let after = null as string | null; ;) {
    const { page } = await eventually(() => api.read(query, { after }), 30_000);
    nodes.push(...page.edges.map(({ node }: { node: Node }) => node));
    if (!page.pageInfo.hasNextPage) return nodes;
    after = page.pageInfo.endCursor;
  }
}

const itemOf = ({ sku, location }: Move): string => `${sku} at ${location}`;

function sums(amounts: [string, number][]): Map<string, number> {
  const totals = new Map<string, number>();
  for (const [key, amount] of amounts) totals.set(key, (totals.get(key) ?? 0) + amount);
  return totals;
}

const tally = (keys: string[]): Map<string, number> => sums(keys.map((key) => [key, 1]));
const balances = (moves: Move[]): Map<string, number> => sums(moves.map((move) => [itemOf(move), move.units]));

function differences(what: string, expected: Map<string, number>, actual: Map<string, number>): string[] {
  return [...new Set([...expected.keys(), ...actual.keys()])].flatMap((key) => {
    const [wanted, found] = [expected.get(key) ?? 0, actual.get(key) ?? 0];
    return wanted === found ? [] : [`${what} ${key}: ${found}, and should be ${wanted}.`];
  });
}
