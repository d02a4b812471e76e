import type { DocumentType } from '@tallyhouse/write-path';
import { Integration } from './integration.entity';

export const integrations: DocumentType<Integration> = {
  kind: 'integration',
  typename: 'Integration',
  entity: Integration,
  toRecord: ({ seq, name }) => ({ kind: 'integration', key: seq, name }),
};
