import { field, objectType } from '@tallyhouse/collections';
import { type Decimal, Refusal, decimal, present } from '@tallyhouse/domain';
import { type Args, type Context, DATE_SCALAR, type GraphPart, described, figure } from '@tallyhouse/graph';
import { postingRelations } from '../figures/document-relations';
import { changeOf } from '../journal/journal.entity';
import { asOfIn } from '../valuation/pools';
import { CHANGE_KINDS, type Change, loadChanges } from './changes.store';
import { knownAtIn } from './known-at';
import { SNAPSHOT } from './known-costs';
import { isLateLine } from './late-facts';

const MAX_CHANGES = 10_000;

interface Report {
  before: Decimal;
  after: Decimal;
  /** One more than the limit, if there are more. */
  changes: Change[];
}

const changeType = objectType<Change>('ValuationChange', 'What one action on one document did to a valuation.', {
  kind: field.option(
    'Change',
    'What happened. A stock take is restated when earlier paperwork comes late, and only `tallyhouse rebuild` recosts with no other cause.',
    CHANGE_KINDS,
  ),
  description: field.text('Description', "What the document's posting did."),
  ...postingRelations<Change>(),
  recordDate: field.date('Record date', 'The first day that it bears on.', { get: ({ at }) => at }),
  recordCreated: field.timestamp('Record created', 'When the change was made.', { get: ({ stamp }) => stamp }),
  user: field.relation('UserLogin', 'User', 'Who made the change, or caused it.', { get: ({ author }) => author }),
  units: field.quantity('Units', 'Its effect on the units on hand, packed and in transit.'),
  value: field.money('Value', 'Its effect on the value of those units.'),
  workInProgress: field.money('Work in progress', 'Its effect on work in progress.'),
  total: field.money('Total', 'Its effect on both together.', {
    get: ({ value, workInProgress }) => decimal.add(value, workInProgress),
  }),
  recosting: field.money('Recosting', 'The part of `total` that comes from the later documents that it recosted.'),
});

export const valuationChangesType = objectType<Report>(
  'ValuationChanges',
  'How a valuation has changed since it was reported.',
  {
    before: field.money('Before', "The valuation's total as it was known then."),
    after: field.money('After', 'Its total as it is known now.'),
    difference: field.money('Difference', '`after` less `before`.', {
      get: ({ before, after }) => decimal.subtract(after, before),
    }),
    changes: field.list(
      changeType,
      'Changes',
      `Oldest first, up to ${figure(MAX_CHANGES)}. Their totals add up to the difference exactly.`,
      {
        get: ({ changes }) => {
          if (changes.length <= MAX_CHANGES) return changes;
          const reason = `The changes are over the limit of ${figure(MAX_CHANGES)}. Choose a later knownAt or an earlier asOf.`;
          throw new Refusal('LIMIT_EXCEEDED', reason);
        },
      },
    ),
  },
);

export const valuationChangesPart: GraphPart = {
  definitions: [DATE_SCALAR],
  queries: [
    described(
      'What has changed the books through a date since a moment: each document, its user and its effect. Needs the permission to see costs.',
      `valuationChanges(
        ${described("The period's end. A date alone means the end of that day. By default, now.", 'asOf: Date')}
        ${described('The past moment to compare with. A date alone means the end of that day.', 'knownAt: Date!')}
      ): ValuationChanges`,
    ),
  ],
  resolvers: { Query: { valuationChanges: (_: unknown, args: Args, context: Context) => report(args, context) } },
};

const TOTAL = `(${changeOf('inventory')} + ${changeOf('workInProgress')})`;

function report(args: Args, context: Context): Promise<Report> {
  context.requireCosts('A valuation');
  const asOf = asOfIn({ asOf: args['asOf'] }, context) ?? 'infinity';
  const knownAt = knownAtIn(args, context) ?? 'infinity';
  return context.database.transaction(async (tx) => {
    const [totals] = await tx.query<Omit<Report, 'changes'>>(
      `SELECT coalesce(sum(${TOTAL}) FILTER (WHERE NOT ${isLateLine('$2')}), 0) AS before, coalesce(sum(${TOTAL}), 0) AS after
       FROM journal t WHERE t.at <= $1`,
      [asOf, knownAt],
    );
    return { ...present(totals, 'a sum'), changes: await loadChanges(tx, { asOf, knownAt }, MAX_CHANGES + 1) };
  }, SNAPSHOT);
}
