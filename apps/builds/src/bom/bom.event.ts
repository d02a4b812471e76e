import { billsOfMaterialsTopic } from '@tallyhouse/contracts';
import { eventItem } from '@tallyhouse/lines';
import { eventOn } from '@tallyhouse/write-path';
import type { Bom } from './bom.entity';

export const bomEvent = eventOn(billsOfMaterialsTopic, ({ lines }: Bom, directory) => ({
  lines: lines.map((line) => ({ ...eventItem(line, directory), quantity: line.quantity })),
}));
