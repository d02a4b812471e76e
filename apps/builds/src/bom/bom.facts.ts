import { billsOfMaterialsTopic } from '@tallyhouse/contracts';
import { factsOn, itemFacts } from '@tallyhouse/documents';
import type { Bom } from './bom.entity';

export const bomFacts = factsOn(billsOfMaterialsTopic, ({ lines }: Bom, directory) => ({
  lines: lines.map((line) => ({ ...itemFacts(line, directory), quantity: line.quantity })),
}));
