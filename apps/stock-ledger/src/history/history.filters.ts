import { type Filter, filter, readOptions, stringsOf } from '@tallyhouse/collections';
import { ACCOUNT_TYPES, type ProductRecord } from '@tallyhouse/contracts';
import { fold } from '@tallyhouse/domain';
import { documentRefsIn } from '../figures/document-relations';
import { SCOPE_FILTERS } from './history-source';
import {
  STATUS_ALIASES,
  STATUS_FILTERS,
  SUMMARY_ROWS,
  TRANSACTION_TYPES,
  UPDATE_TYPES,
  WARNINGS,
  warningBits,
} from './labels';

function byProduct(label: string, read: (product: ProductRecord) => string | null): Filter {
  return filter.anyOf(
    label,
    `Keeps entries by their product's ${label.toLowerCase()}.`,
    't.product',
    (sent, { directory }) => {
      const wanted = sent.map(fold);
      return directory.products
        .all()
        .filter((product) => wanted.includes(fold(read(product) ?? '')))
        .map(({ key }) => key);
    },
  );
}

const appliedBySource = (each: Filter): Filter => ({ ...each, where: () => null });

/** Summary rows stand for a product's whole balance, so what narrows the entries leaves them in. */
function sparingSummaries(each: Filter): Filter {
  return {
    ...each,
    where: async (value, query, name) => {
      const condition = await each.where(value, query, name);
      return stringsOf(query.args['summaryRows']).length
        ? `t.row_type <> '##rowTransaction' OR (${condition})`
        : condition;
    },
  };
}

const ofEntries: Record<string, Filter> = {
  ...SCOPE_FILTERS,
  recordDate: filter.dateRange('Record date', 'Keeps entries that take effect in this range.', 't.at'),
  transactionCommitTimestamp: filter.dateRange(
    'Transaction timestamp',
    'Keeps entries that were recorded in this range.',
    't.committed_at',
  ),
  transactionCommitUser: filter.user('Transaction user', 'Keeps entries that these users made.', 't.committed_by'),
  transactionCommitUserAccountType: {
    ...filter.option(
      'Transaction user account type',
      'Keeps entries by the kind of user that made them.',
      ACCOUNT_TYPES,
      't.committed_by',
    ),
    where: (value, query, name) => {
      const types = readOptions(name, value, ACCOUNT_TYPES, {
        'Finale user': '##normal',
        'Finale staff': '##finaleStaff',
      });
      const users = query.context.directory.users.all().filter(({ accountType }) => types.includes(accountType));
      return filter.matchAny(
        't.committed_by',
        users.map(({ key }) => key),
        query,
      );
    },
  },
  transactionType: filter.option('Transaction type', 'Keeps entries of these types.', TRANSACTION_TYPES, 't.type'),
  transactionUpdateType: filter.option(
    'Transaction update type',
    'Keeps entries of these steps.',
    UPDATE_TYPES,
    't.update_type',
  ),
  warning: {
    ...filter.option('Warning', 'Keeps entries that have any of these warnings.', WARNINGS, 't.warnings'),
    where: (value, _, name) =>
      `t.warnings <> 0 AND t.warnings & ${warningBits(readOptions(name, value, WARNINGS))} <> 0`,
  },
  documentUrl: filter.anyOf(
    'Document',
    'Keeps the entries of these shipments, transfers, builds or variances, by URL.',
    't.document',
    documentRefsIn,
  ),
};

export const historyFilters: Record<string, Filter> = {
  productUrl: filter.product('Product', 'Keeps entries of these products.', 't.product'),
  productCategory: byProduct('Category', ({ category }) => category),
  productManufacturer: byProduct('Manufacturer', ({ manufacturer }) => manufacturer),
  transactionStatus: appliedBySource(
    filter.option('Transaction status', 'By default, only posted entries.', STATUS_FILTERS, 't.status', STATUS_ALIASES),
  ),
  summaryRows: appliedBySource(
    filter.option(
      'Summary rows',
      "Adds each product's balance at the start or the end of `recordDate`.",
      SUMMARY_ROWS,
      't.row_type',
    ),
  ),
  ...Object.fromEntries(Object.entries(ofEntries).map(([name, each]) => [name, sparingSummaries(each)])),
};
