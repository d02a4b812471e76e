import { StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';

@Entity('integration')
export class Integration extends StoredDocument {
  @Column('text') name!: string;
}
