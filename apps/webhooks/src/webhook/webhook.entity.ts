import type { Instant } from '@tallyhouse/domain';
import { StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';

export const STATUSES = { WEBHOOK_ACTIVE: 'Active', WEBHOOK_PAUSED: 'Paused', WEBHOOK_REMOVED: 'Removed' };

@Entity('webhook')
export class Webhook extends StoredDocument {
  @Column('text') url!: string;
  @Column('text', { nullable: true }) name!: string | null;
  @Column('text') status!: keyof typeof STATUSES;
  @Column('text', { array: true }) topics!: string[];
  /** When it subscribed to each of its topics. Older events are not for it. */
  @Column('jsonb') since!: Record<string, Instant>;
  /** Null once it is removed. */
  @Column('text', { nullable: true }) secret!: string | null;
  /** The secret before the last rotation, which signs too until `overlapEndsAt`. */
  @Column('text', { nullable: true }) oldSecret!: string | null;
  @Column('timestamptz', { nullable: true }) overlapEndsAt!: Instant | null;
}
