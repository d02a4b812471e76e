import { Controller, Inject } from '@nestjs/common';
import { type Bill, type InputOf, type OutputOf, type Planned, productionQuestion } from '@tallyhouse/contracts';
import { Database } from '@tallyhouse/database';
import { decimal } from '@tallyhouse/domain';
import { unitsByProduct } from '@tallyhouse/lines';
import { Answers } from '@tallyhouse/messaging';
import type { Bom } from '../bom/bom.entity';
import { Build } from '../build/build.entity';
import { inputLines, unitsToCome } from '../build/output.rules';

const ALL_BILLS = `SELECT product, lines, ARRAY(
    SELECT facility FROM build WHERE build.product = bom.product AND status <> 'PRUN_CANCELLED' AND NOT disassemble ORDER BY seq DESC LIMIT 20
  ) AS "builtAt" FROM bom WHERE consumes <> '{}'`;
const BILLS_ABOVE = `WITH RECURSIVE reached (product) AS (
    SELECT unnest($1::integer[]) UNION SELECT bom.product FROM reached JOIN bom ON bom.consumes @> ARRAY[reached.product]
  ) ${ALL_BILLS} AND product IN (SELECT product FROM reached)`;

/** Tells planning what is made of what, and what is being made. */
@Controller()
export class ProductionController {
  constructor(@Inject(Database) private readonly database: Database) {}

  @Answers(productionQuestion)
  async production({ products }: InputOf<typeof productionQuestion>): Promise<OutputOf<typeof productionQuestion>> {
    const { database } = this;
    const boms = await database.query<Pick<Bom, 'product' | 'lines'> & Pick<Bill, 'builtAt'>>(
      products ? BILLS_ABOVE : ALL_BILLS,
      products ? [products] : [],
    );
    const open = await database.query<Build>(
      `SELECT ${database.table(Build).select('t')} FROM build t WHERE status IN ('PRUN_CREATED', 'PRUN_STARTED')`,
    );
    const wanted = products && new Set([...products, ...boms.map(({ product }) => product)]);
    return {
      bills: boms.map(({ product, lines, builtAt }) => ({
        product,
        builtAt,
        components: [...unitsByProduct(lines)].map(([component, units]) => ({ product: component, units })),
      })),
      planned: open.flatMap(plannedBy).filter(({ product }) => !wanted || wanted.has(product)),
    };
  }
}

/** A started build has taken its components already. */
function plannedBy(build: Build): Planned[] {
  const { facility, sublocation, status } = build;
  const taken = status === 'PRUN_CREATED' ? inputLines(build) : [];
  return [
    ...unitsToCome(build).map(({ product, units }) => ({ product, units, facility: sublocation ?? facility })),
    ...taken.map(({ product, units }) => ({ product, units: decimal.negate(units), facility })),
  ];
}
