import type { Database, Transaction } from '@tallyhouse/database';
import { type Instant, distinct, fromScaled, toScaled } from '@tallyhouse/domain';
import { COST_COLUMNS, type CostColumns, costedOfRow, rowOfCost, sameCost } from '../costing/cost-rows';
import { CostRun } from '../costing/cost-run';
import type { Booked, DatedSource } from '../costing/late-costs';
import { COST_OF_ENTRY, isLive } from '../entry/codes';
import { type Entry, NEWEST_PRICE, PRICED_ENTRY, type Position, entryOfRow } from '../entry/entry';
import { EntryCostRow, type EntryRow } from '../entry/entry.entity';
import { JournalLine, presentAccounts } from '../journal/journal.entity';
import { JournalDraft } from '../journal/journal.rules';
import { loadLayers } from '../store/layer-loader';
import { loadOpenings } from '../store/opening-loader';
import { type Findings, skuOf } from './findings';

const PAGE = 10_000;

type Row = EntryRow & Pick<EntryCostRow, 'isLayer' | 'reached'> & (CostColumns | { cost: null });

interface Checked {
  entry: Entry;
  costed: Booked;
}

/** Costs every live entry afresh, in date order, and holds the stored costs and the journal against the result. */
export class CostAudit {
  /** Entries of many dates add to a late bill's posting, so its journal is checked last. */
  private readonly late = { owed: new JournalDraft(), postings: new Set<number>() };

  constructor(
    private readonly tx: Transaction,
    private readonly database: Database,
    private readonly findings: Findings,
    private readonly mend: boolean,
  ) {}

  async run(): Promise<void> {
    await this.checkStrayCosts();
    const [{ total } = { total: 0 }] = await this.tx.query<{ total: number }>(
      `SELECT count(*) AS total FROM entry e WHERE ${isLive('e')}`,
    );
    const sources = await this.tx.query<{ id: number }>(
      'SELECT DISTINCT unnest(sources) AS id FROM entry WHERE sources IS NOT NULL',
    );
    const run = new CostRun(
      new Map<number, DatedSource | null>(sources.map(({ id }) => [id, null])),
      await loadOpenings(this.tx, null),
    );
    let after: Position = { at: '-infinity', id: 0 };
    let unfinished: Checked[] = [];
    let done = 0;
    for (let rows = await this.page(after); rows.length; rows = await this.page(after)) {
      const checked = [...unfinished, ...(await this.checkCosts(rows, run))];
      const last = (checked.at(-1) as Checked).entry;
      // A posting's entries lie together, but the last one's may go on in the next page.
      unfinished = checked.filter(({ entry }) => entry.posting === last.posting);
      await this.checkJournalOf(checked.slice(0, -unfinished.length));
      after = last;
      this.findings.progress('Costs and journal', (done += rows.length), total);
    }
    const canceled = await this.tx.query<{ posting: number }>(
      `SELECT posting FROM cancellation UNION SELECT o.posting FROM withdrawal JOIN entry o ON o.id = entry
       WHERE NOT EXISTS (SELECT FROM entry e WHERE e.posting = o.posting AND ${isLive('e')})`,
    );
    await this.checkJournalOf(unfinished);
    await this.checkJournal(this.late.owed, [...this.late.postings, ...canceled.map(({ posting }) => posting)]);
  }

  private page({ at, id }: Position): Promise<Row[]> {
    return this.tx.query(
      `SELECT ${PRICED_ENTRY}, ${COST_COLUMNS}, c.is_layer AS "isLayer", c.reached
       FROM (SELECT * FROM entry e WHERE (at, id) > ($1, $2) AND ${isLive('e')} ORDER BY at, id LIMIT ${PAGE}) e ${NEWEST_PRICE}
       LEFT JOIN LATERAL (SELECT * FROM entry_cost c WHERE ${COST_OF_ENTRY} OFFSET 0) c ON true ORDER BY e.at, e.id`,
      [at, id],
    );
  }

  private async checkStrayCosts(): Promise<void> {
    const stray = `NOT EXISTS (SELECT FROM entry e WHERE ${COST_OF_ENTRY} AND ${isLive('e')})`;
    const columns = `c.entry, ${skuOf('c.product')} AS sku`;
    const rows = await this.tx.query<{ entry: number; sku: string }>(
      this.mend
        ? `DELETE FROM entry_cost c WHERE ${stray} RETURNING ${columns}`
        : `SELECT ${columns} FROM entry_cost c WHERE ${stray}`,
    );
    for (const { entry, sku } of rows)
      this.findings.difference(`${sku}: a cost is stored for entry ${entry}, which is canceled or does not exist.`);
  }

  private async checkCosts(rows: Row[], run: CostRun): Promise<Checked[]> {
    const wrong: (Checked & { stored: Booked | null })[] = [];
    const entries = rows.map(entryOfRow);
    await loadLayers(this.tx, run, entries);
    const checked = entries.map((entry, i) => {
      const row = rows[i] as Row;
      const costed = run.cost(entry);
      const stored = row.cost === null ? null : costedOfRow(row);
      if (!stored || !sameCost(stored, costed) || !isIndexed(row, entry, costed)) wrong.push({ entry, costed, stored });
      return { entry, costed };
    });
    if (!wrong.length) return checked;
    const skus = await this.tx.query<{ key: number; sku: string }>(
      `SELECT s.key, ${skuOf('s.key')} AS sku FROM unnest($1::integer[]) AS s (key)`,
      [distinct(wrong.map(({ entry }) => entry.product))],
    );
    const names = new Map(skus.map(({ key, sku }) => [key, sku]));
    for (const { entry, costed, stored } of wrong) {
      const [should, has] = [describe(costed), stored ? describe(stored) : 'no cost'];
      const fault =
        should === has
          ? 'has the right cost, but the wrong layers, method or late costs'
          : `should have ${should}, but has ${has}`;
      this.findings.difference(`${names.get(entry.product)}: entry ${entry.id} ${fault}.`);
    }
    if (this.mend)
      this.tx.defer(
        this.database.table(EntryCostRow).upsert(wrong.map(({ entry, costed }) => rowOfCost(entry, costed))),
      );
    return checked;
  }

  private checkJournalOf(checked: Checked[]): Promise<void> {
    const owed = new JournalDraft();
    const postings = new Set<number>();
    for (const { entry, costed } of checked) {
      owed.addOwn(entry, costed, 1n);
      this.late.owed.addLate(entry, costed, 1n);
      (entry.rule === 'lateCost' ? this.late.postings : postings).add(entry.posting);
    }
    return this.checkJournal(owed, [...postings]);
  }

  /** What the entries should have booked, less what the journal holds, must come to nothing. */
  private async checkJournal(owed: JournalDraft, postings: number[]): Promise<void> {
    const lines = await this.tx.query<JournalLine & { posting: number }>(
      `SELECT ${this.database.table(JournalLine).select('t')} FROM unnest($1::bigint[]) AS s (id), LATERAL (SELECT * FROM journal WHERE posting = s.id OFFSET 0) t`,
      [postings],
    );
    for (const line of lines) {
      const isInward = line.debitRole === 'inventory';
      const account = line.hasOwnAccount ? (isInward ? line.creditAccount : line.debitAccount) : null;
      owed.add(
        { ...line, account },
        isInward ? line.creditRole : line.debitRole,
        isInward ? -toScaled(line.amount) : toScaled(line.amount),
      );
    }
    const now: Instant = new Date().toISOString();
    const missing = owed.lines(await presentAccounts(this.tx), now, () => false);
    for (const { posting, amount, debitAccount, creditAccount } of missing) {
      this.findings.difference(
        `The journal of posting ${posting} lacks ${amount}, debit ${debitAccount} and credit ${creditAccount}.`,
      );
    }
    if (this.mend) this.tx.defer(this.database.table(JournalLine).insert(missing));
  }
}

/** Whether a layer, and whatever took from it out of turn, can be found again. */
function isIndexed(row: Row, entry: Entry, costed: Booked): boolean {
  if (costed.after.method !== 'FIFO') return !row.isLayer && !row.reached;
  const { isLayer, reached } = rowOfCost(entry, costed);
  return row.isLayer === isLayer && String(row.reached) === String(reached);
}

function describe({ cost, warnings, after }: Booked): string {
  return `cost ${fromScaled(cost)}, leaving ${fromScaled(after.units)} units worth ${fromScaled(after.value)}${warnings ? ' and a warning' : ''}`;
}
