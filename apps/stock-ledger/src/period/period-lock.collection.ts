import { collection, field } from '@tallyhouse/collections';
import { PeriodLock } from './period-lock.entity';

export const periodLockCollection = collection<PeriodLock>({
  name: 'periodLock',
  about: 'One setting of the period lock. The last is the one in force.',
  entity: PeriodLock,
  fields: {
    through: field.date('Through', 'The last locked day. Null where the lock was removed.'),
    note: field.text('Note', 'Why it was set.'),
    recordCreated: field.timestamp('Record created', 'When it was set.', {
      get: (row) => row.createdAt,
      column: 't.created_at',
      filter: true,
    }),
    recordCreatedUser: field.relation('UserLogin', 'Record created user', 'Who set it.', {
      get: (row) => row.createdBy,
    }),
  },
  metricScope: { date: 't.created_at' },
});
