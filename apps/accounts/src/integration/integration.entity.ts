import { type DocumentType, StoredDocument } from '@tallyhouse/documents';
import { Column, Entity } from 'typeorm';

@Entity('integration')
export class Integration extends StoredDocument {
  @Column('text') name!: string;
}

export const integrations: DocumentType<Integration> = {
  kind: 'integration',
  typename: 'Integration',
  entity: Integration,
  toRecord: ({ seq, name }) => ({ kind: 'integration', key: seq, name }),
};
