import type { CostMethod } from '@tallyhouse/contracts';
import { CostChange } from '@tallyhouse/cost-changes';
import type { Decimal } from '@tallyhouse/domain';
import { Column, Entity } from 'typeorm';

@Entity('cost_method_change')
export class CostMethodChange extends CostChange {
  @Column('text') method!: CostMethod;
  /** Set exactly when the method is standard cost. */
  @Column('numeric', { nullable: true }) standardCost!: Decimal | null;
}
