import { StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';
import type { VarianceType } from '../variance/variance.entity';

/** Its id is its name. */
@Entity('reason_code')
export class ReasonCode extends StoredDocument {
  /** The types that it is active for. */
  @Column('text', { array: true }) types!: VarianceType[];
  /** Null leaves its gains and losses to the company's usual accounts. */
  @Column('text', { nullable: true }) account!: string | null;
}
