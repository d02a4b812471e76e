import type { ReorderMethod } from '@tallyhouse/contracts';
import type { Decimal } from '@tallyhouse/domain';
import { StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';

export const DEFAULTS = { safetyDays: 0, coverDays: 30, serviceLevel: '0.95', leadDays: 14 } as const;

/** One that was removed stays, and is used again if it is set again. */
@Entity('reorder_rule')
export class ReorderRule extends StoredDocument {
  @Column('integer') product!: number;
  /** Null: the company as a whole. */
  @Column('integer', { nullable: true }) location!: number | null;
  @Column('text') method!: ReorderMethod;
  @Column('numeric', { nullable: true }) minimum!: Decimal | null;
  @Column('numeric', { nullable: true }) maximum!: Decimal | null;
  @Column('integer', { nullable: true }) safetyDays!: number | null;
  @Column('integer', { nullable: true }) coverDays!: number | null;
  @Column('numeric', { nullable: true }) serviceLevel!: Decimal | null;
  @Column('boolean') removed!: boolean;
}

export type RuleSettings = Pick<
  ReorderRule,
  'method' | 'minimum' | 'maximum' | 'safetyDays' | 'coverDays' | 'serviceLevel'
>;

export const NO_SETTINGS: RuleSettings = {
  method: 'FORECAST',
  minimum: null,
  maximum: null,
  safetyDays: null,
  coverDays: null,
  serviceLevel: null,
};
