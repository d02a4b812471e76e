import { invalid } from '@tallyhouse/domain';
import { type Context, handOn } from '@tallyhouse/graph';
import { type LineInput, resolveLineItem } from '@tallyhouse/lines';
import type { Component } from './bom.entity';

export function resolveComponents(context: Context, sent: LineInput[], path: string): Component[] {
  return sent.map((line, i) => {
    const { quantity, unitPrice, ...item } = line;
    if (unitPrice != null)
      throw invalid('A component costs what the books hold it at. Leave unitPrice out.', `${path}[${i}].unitPrice`);
    return { ...resolveLineItem(context, handOn(item), `${path}[${i}]`), quantity };
  });
}

export function resolveBill(context: Context, sent: LineInput[]): Component[] {
  const lines = resolveComponents(context, sent, 'lines');
  const binned = lines.findIndex(({ sublocation }) => sublocation !== null);
  if (binned >= 0)
    throw invalid("A bill holds at every location. Name bins in a build's components.", `lines[${binned}].sublocation`);
  return lines;
}
