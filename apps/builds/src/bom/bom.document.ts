import type { DocumentType } from '@tallyhouse/write-path';
import { Bom } from './bom.entity';
import { bomEvent } from './bom.event';

export const boms: DocumentType<Bom> = {
  kind: 'bom',
  typename: 'Bom',
  entity: Bom,
  derived: ['consumes'],
  event: bomEvent,
};
