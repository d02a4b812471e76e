import { type ReactNode, isValidElement } from 'react';
import { labelOf } from '../../api/graphql';
import { type Column, isNumeric, valueAt } from './column';
import { Status } from './status';

type Value = string | number | null;

/** A column as a file holds it: in the page's words, with figures and dates that a spreadsheet can work with. */
export interface ExportedColumn<Row = never> {
  label: string;
  /** A dotted path, such as `product.title`. */
  field: string | undefined;
  /** Its values are ISO text, which stands for a day or for a moment. */
  time?: 'date' | 'moment';
  read: (row: Row) => Value;
}

/** The words in what a column draws. */
function wordsIn(node: ReactNode): string {
  if (Array.isArray(node)) return node.map(wordsIn).join('');
  if (!isValidElement<{ code?: string; children?: ReactNode }>(node))
    return typeof node === 'string' || typeof node === 'number' ? String(node) : '';
  return node.type === Status ? labelOf(node.props.code ?? '') : wordsIn(node.props.children);
}

/** A second line that is a field, such as a product's title, gets a column of its own. */
export function exportedOf<Row>(column: Column<Row>): ExportedColumn<Row>[] {
  const { label, field, kind = 'text', render, detail } = column;
  const time = kind === 'date' || kind === 'moment' ? kind : undefined;
  const spell = (value: unknown): string => {
    if (typeof value === 'boolean') return value ? 'Yes' : 'No';
    const isCode = kind === 'option' || kind === 'status' || (render && /^[A-Z]+_[A-Z_]+$/.test(String(value)));
    return isCode ? labelOf(String(value)) : String(value);
  };
  const read = (row: Row): Value => {
    const value = field && valueAt(row, field);
    if (field && (time ?? isNumeric(column))) return (value ?? null) as Value;
    if (typeof value === 'boolean' && kind !== 'status') return spell(value);
    const drawn = wordsIn(render?.(row));
    return drawn || (value == null ? null : [value].flat().map(spell).join(', '));
  };
  if (typeof detail !== 'string') return [{ label, field, time, read }];
  const second = /title$/.test(detail) ? 'Product name' : labelOf(detail.split('.').at(-1) ?? '');
  return [
    { label, field, time, read },
    { label: second, field: detail, read: (row) => (valueAt(row, detail) ?? null) as Value },
  ];
}
