import { randomUUID } from 'node:crypto';
import { Controller, Inject } from '@nestjs/common';
import {
  type LedgerCommand,
  type ReturnableLot,
  type VarianceRehearsal,
  type VarianceOperation,
  outstandingOrdersQuestion,
  rehearseVariancesQuestion,
  returnableLotsQuestion,
} from '@tallyhouse/contracts';
import { Database } from '@tallyhouse/database';
import { Directory } from '@tallyhouse/directory';
import { type Decimal, type DocumentRef, fromScaled, groupBy, toScaled, total } from '@tallyhouse/domain';
import { Answers } from '@tallyhouse/messaging';
import type { Book } from '../book/book';
import { isLive } from '../entry/codes';
import { scaledOrNull } from '../entry/entry';
import { valueOf, worthOf } from '../rules/approval.rules';
import { rehearse } from '../rules/judge';
import { returnable } from '../rules/movements/returnable.rules';
import { NO_SURVEY } from '../rules/set-up.rules';
import { BookLoader, knowProducts } from '../store/book-loader';
import { loadPoolsAt } from '../store/survey-loader';

const SNAPSHOT = 'SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL enable_seqscan = off';

/** Tells other services how their unfinished documents stand. */
@Controller()
export class OpenWorkController {
  private readonly loader: BookLoader;

  constructor(
    @Inject(Database) private readonly database: Database,
    @Inject(Directory) private readonly directory: Directory,
  ) {
    this.loader = new BookLoader(database, directory);
  }

  /** A partial index holds the open commitments alone, so the orders of the past cost nothing. */
  @Answers(outstandingOrdersQuestion)
  async outstandingOrders(): Promise<DocumentRef[]> {
    const rows = await this.database.query<{ document: DocumentRef }>(
      `SELECT DISTINCT document FROM commitment
       WHERE fulfilled < ordered AND order_type IS NOT NULL AND (reserves OR order_type = 'PURCHASE_ORDER')`,
    );
    return rows.map(({ document }) => document);
  }

  /** The rules that would post the drafts judge them, on a book that is then thrown away. */
  @Answers(rehearseVariancesQuestion)
  async rehearseVariances({
    operations,
    timeZone,
  }: {
    operations: VarianceOperation[];
    timeZone: string;
  }): Promise<VarianceRehearsal[]> {
    const commands = operations.map((each): LedgerCommand => ({
      step: randomUUID(),
      replyTo: 'variances',
      user: 0,
      timeZone,
      created: [each.document],
      operations: [each],
    }));
    await knowProducts(this.directory, commands);
    const book = await this.database.transaction(async (tx) => {
      const loaded = await this.loader.load(tx, commands);
      await loaded.loadPast(commands);
      for (const command of commands) await loadPoolsAt(tx, loaded.book, command);
      return loaded.book;
    }, SNAPSHOT);
    return commands.map((command) => rehearsalOf(book, command));
  }

  @Answers(returnableLotsQuestion)
  async returnableLots({ sales }: { sales: DocumentRef[] }): Promise<ReturnableLot[]> {
    const rows = await this.database.query<ReturnableLot & { units: Decimal }>(
      `SELECT coalesce(p.sale, p.document) AS sale, e.product, e.lot, e.units, l.expires_on AS "expiresOn", l.made_on AS "madeOn"
       FROM posting p JOIN entry e ON e.posting = p.id LEFT JOIN lot l ON (l.product, l.lot) = (e.product, e.lot)
       WHERE (p.document = ANY($1) AND e.rule = 'sale' OR p.sale = ANY($1)) AND ${isLive('e')} ORDER BY e.id`,
      [sales],
    );
    const bySale = groupBy(
      rows.map((row) => ({ ...row, units: toScaled(row.units) })),
      ({ sale }) => sale,
    );
    return sales.flatMap((sale) => {
      const moved = bySale.get(sale) ?? [];
      const left = returnable(
        moved.filter(({ units }) => units < 0n),
        moved.filter(({ units }) => units > 0n),
      );
      return left.map((each) => ({ ...each, units: fromScaled(each.units) }));
    });
  }
}

function rehearsalOf(book: Book, command: LedgerCommand): VarianceRehearsal {
  const operation = command.operations[0] as VarianceOperation;
  const { document, approvalAbove } = operation;
  const { settled, failure } = rehearse(book, command, NO_SURVEY);
  const own = settled.filter(({ count }) => count.document === document);
  const variances =
    operation.op === 'count'
      ? own.map(({ after }) => after)
      : operation.lines.map(({ product, units, amount }) => ({
          product,
          at: operation.at ?? book.start.now,
          units: toScaled(units),
          amount: scaledOrNull(amount),
        }));
  return {
    document,
    failure,
    needsApproval: approvalAbove !== null && total(variances, (each) => worthOf(book, each)) > toScaled(approvalAbove),
    lines: own.map(({ count, book: held, after }) => ({
      line: count.line,
      book: fromScaled(held),
      units: fromScaled(after.units),
      value: fromScaled(after.amount ?? valueOf(book, after)),
    })),
  };
}
