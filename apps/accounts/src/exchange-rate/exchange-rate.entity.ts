import type { Currency, Day, Rate } from '@tallyhouse/domain';
import { StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';

/** Its id is its currency and day, like `EUR-2026-04-02`. */
@Entity('exchange_rate')
export class ExchangeRate extends StoredDocument {
  @Column('text') currency!: Currency;
  @Column('text') day!: Day;
  /** Null once it has been removed. */
  @Column('numeric', { nullable: true }) rate!: Rate | null;
}
