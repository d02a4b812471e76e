import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { labelOf } from '../../api/graphql';
import type { Needs } from '../../session/session';
import { RecordLink } from '../page/links';
import { formatDate, formatMoment, formatMoney, formatQuantity, formatUnitMoney } from './format';
import { Status } from './status';

/** A dotted path to a value in a row, such as `product.title`. */
export type Path<Row> = {
  [K in keyof Row & string]: NonNullable<Row[K]> extends readonly unknown[]
    ? K
    : NonNullable<Row[K]> extends object
      ? `${K}.${Path<NonNullable<Row[K]>>}`
      : K;
}[keyof Row & string];

const KINDS = {
  text: String,
  quantity: formatQuantity,
  change: (value: number): string => `${value > 0 ? '+' : ''}${formatQuantity(value)}`,
  money: formatMoney,
  unitMoney: formatUnitMoney,
  date: formatDate,
  moment: formatMoment,
  option: labelOf,
  status: (code: string): ReactNode => <Status code={code} />,
  flag: (value: boolean): string => (value ? 'Yes' : 'No'),
} satisfies Record<string, (value: never, timeZone: string) => ReactNode>;

/** One value of a row, in a table or among a record's labeled values. */
export interface Column<Row> extends Needs {
  label: string;
  /** What is shown, and what an export holds. */
  field?: Path<Row>;
  kind?: keyof typeof KINDS;
  /** In place of the field's value. */
  render?: (row: Row) => ReactNode;
  /** A second, quieter line. */
  detail?: Path<Row> | ((row: Row) => ReactNode);
  /** The field that holds a record's URL, or a way to get a URL or a path. */
  link?: Path<Row> | ((row: Row) => string | null | undefined);
  /** True sorts by `field`; text names the sort. */
  sort?: true | string;
  /** Left out when no row has a value. */
  optional?: boolean;
  /** Gets a line of its own among labeled values and on a phone. */
  wide?: boolean;
  /** Among labeled values, one for staff alone: it is left off a printed page. */
  unprinted?: boolean;
  /** On a phone, sits opposite the row's title. By default the status does. */
  corner?: boolean;
  /** On a phone, left out where it is zero. */
  minor?: boolean;
}

export const isNumeric = ({ kind = 'text' }: { kind?: string }): boolean =>
  ['quantity', 'change', 'money', 'unitMoney'].includes(kind);

export function valueAt(row: unknown, path: string): unknown {
  return path.split('.').reduce((value, key) => (value as Record<string, unknown> | null | undefined)?.[key], row);
}

export function linkOf<Row>(row: Row, link: Column<Row>['link']): string | null | undefined {
  return typeof link === 'string' ? (valueAt(row, link) as string | null) : link?.(row);
}

/** Null where the row has no value. */
export function cellOf<Row>(row: Row, column: Column<Row>, timeZone: string): ReactNode {
  const { field, kind = 'text', render, detail, link } = column;
  const format = KINDS[kind] as (value: unknown, timeZone: string) => ReactNode;
  const show = (value: unknown): ReactNode => {
    if (Array.isArray(value)) return value.map((each) => format(each, timeZone) as string).join(', ');
    return value == null ? null : format(value, timeZone);
  };
  const content = render ? render(row) : show(field && valueAt(row, field));
  if (content == null || content === '' || content === false) return null;
  const second = typeof detail === 'string' ? (valueAt(row, detail) as ReactNode) : detail?.(row);
  return (
    <>
      <RecordLink to={linkOf(row, link)}>{content}</RecordLink>
      {second && (
        <Text component="span" display="block" size="xs" c="dimmed">
          {second}
        </Text>
      )}
    </>
  );
}

/** A linked SKU above its title, for rows that select `product { ...ProductName }`. */
export const PRODUCT_COLUMN = {
  label: 'Product',
  field: 'product.productId',
  detail: 'product.title',
  link: 'product.productUrl',
} as const;

/** Which stock a row means, for rows that select `packing lotId expiryDate sublocation { name }`. */
export const ITEM_COLUMNS = [
  { label: 'Bin', field: 'sublocation.name', optional: true },
  { label: 'Lot', field: 'lotId', optional: true },
  { label: 'Expires', field: 'expiryDate', kind: 'date', optional: true },
  { label: 'Packing', field: 'packing', optional: true },
] as const;
