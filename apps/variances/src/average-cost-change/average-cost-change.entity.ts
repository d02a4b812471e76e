import { CostChange } from '@tallyhouse/cost-changes';
import type { Decimal } from '@tallyhouse/domain';
import { Column, Entity } from 'typeorm';

@Entity('average_cost_change')
export class AverageCostChange extends CostChange {
  @Column('numeric') averageCost!: Decimal;
}
