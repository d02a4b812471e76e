import { type Query, oncePerRequest } from '@tallyhouse/collections';
import {
  BUILD_OUTPUT_LINE,
  type DocumentFigures,
  type LineFigures,
  changedFiguresQuestion,
} from '@tallyhouse/contracts';
import { type Statement, coalesced, isOutage } from '@tallyhouse/database';
import { type Decimal, decimal, idOfDocument } from '@tallyhouse/domain';
import type { Resources } from '@tallyhouse/graph';

const PAGE = 1000;

type Kind = 'build' | 'variance';

/** What `FIGURES_COLUMNS` adds to a row. The sums are null while nothing is posted. */
export interface Figured {
  figures: LineFigures[];
  postedCost: Decimal | null;
  outputCost: Decimal | null;
  outputUnitCost: Decimal | null;
}

export const FIGURES_COLUMNS =
  'f.lines AS figures, f.cost AS "postedCost", f.output_cost AS "outputCost", f.output_unit_cost AS "outputUnitCost"';

/**
 * A collection's `from`: the table of this kind as `t`, with the ledger's figures as `f`. It first catches up with
 * the ledger, so a read shows every posting and recosting that has been answered. Needs `figuresMigration`.
 */
export function withFigures(kind: Kind): (query: Query) => Promise<string> {
  const pulls = new WeakMap<Resources, () => Promise<void>>();
  return async ({ context }) => {
    const { resources } = context;
    const catchUp = pulls.get(resources) ?? coalesced(() => pull(kind, resources));
    pulls.set(resources, catchUp);
    await oncePerRequest(context, `figures ${kind}`, catchUp);
    return `"${kind}" t JOIN figures f ON f.id = t.id`;
  };
}

async function pull(kind: Kind, { database, peers }: Resources): Promise<void> {
  for (;;) {
    const [known] = await database.query<{ revision: number | null }>('SELECT max(revision) AS revision FROM figures');
    const changes = await peers
      .ask('stock-ledger', changedFiguresQuestion, { kind, after: known?.revision ?? 0, limit: PAGE })
      .catch((error: unknown) => {
        // With the ledger down nothing is being posted, and the copy is the best there is.
        if (isOutage(error)) return [];
        throw error;
      });
    // The write path adds rows here too, and taking turns with it rules out a deadlock.
    if (changes.length) await database.exclusively((tx) => tx.defer(saveFigures(kind, changes)));
    if (changes.length < PAGE) return;
  }
}

function saveFigures(kind: Kind, changes: (DocumentFigures & { revision: number })[]): Statement {
  const newest = new Map(changes.map((change) => [change.document, change]));
  const rows = [...newest.values()].map(({ document, revision, lines }) => {
    const isOutput = ({ units }: LineFigures): boolean => kind === 'build' && decimal.compare(units, '0') > 0;
    const [outputs, own] = [lines.filter(isOutput), lines.filter((line) => !isOutput(line))];
    const output = outputs.find(({ line }) => line === BUILD_OUTPUT_LINE);
    return {
      id: idOfDocument(document),
      revision,
      lines,
      units: own.length ? decimal.sum(own.map(({ units }) => units)) : null,
      cost: own.length ? decimal.sum(own.map(({ cost }) => cost)) : null,
      output_cost: outputs.length ? decimal.sum(outputs.map(({ cost }) => cost)) : null,
      output_unit_cost: output && decimal.divide(output.cost, output.units),
    };
  });
  return {
    sql: `INSERT INTO figures SELECT * FROM jsonb_populate_recordset(NULL::figures, $1)
      ON CONFLICT (id) DO UPDATE SET revision = excluded.revision, lines = excluded.lines, units = excluded.units,
        cost = excluded.cost, output_cost = excluded.output_cost, output_unit_cost = excluded.output_unit_cost
      WHERE figures.revision < excluded.revision`,
    values: [JSON.stringify(rows)],
  };
}
