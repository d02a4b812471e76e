import type { Instant } from '@tallyhouse/domain';
import { StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';

export const KEY_PREFIX = 'th';

@Entity('api_key')
export class ApiKey extends StoredDocument {
  @Column('integer') owner!: number;
  @Column('text') name!: string;
  @Column('text') hash!: string;
  /** The key that the first start showed, or that `TALLYHOUSE_ADMIN_KEY` sets. */
  @Column('boolean') first!: boolean;
  @Column('timestamptz', { nullable: true }) revokedAt!: Instant | null;
}
