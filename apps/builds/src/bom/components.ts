import { type Fields, field } from '@tallyhouse/collections';
import { type LineInput, itemFields, lineUnits, resolveLineItem } from '@tallyhouse/documents';
import { invalid } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import type { Component } from './bom.entity';

export function resolveComponents(context: Context, sent: LineInput[], path: string): Component[] {
  return sent.map((line, i) => {
    if (line.unitPrice != null)
      throw invalid('A component costs its average at the start. Leave unitPrice out.', `${path}[${i}].unitPrice`);
    return { ...resolveLineItem(context, line, `${path}[${i}]`), quantity: line.quantity };
  });
}

export function componentFields<Row extends Component>(): Fields<Row> {
  return {
    ...itemFields<Row>(),
    quantity: field.quantity('Quantity', 'Units, or cases where there is a packing.'),
    units: field.quantity('Units', 'The quantity in units.', { get: lineUnits }),
  };
}
