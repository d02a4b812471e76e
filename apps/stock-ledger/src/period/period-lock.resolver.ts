import { Resolver } from '@nestjs/graphql';
import { type Day, invalid } from '@tallyhouse/domain';
import { type Infer, allRead, input } from '@tallyhouse/graph';
import { type CurrentWrite, type Decide, type Outcome, Write, save } from '@tallyhouse/write-path';
import { awaitSlowLane } from '../store/locks';
import { type PeriodLock, periodLocks } from './period-lock.entity';

const note = input.text('Why, for the record.', 2000).optional();
const lockInput = input.mutation('PeriodLockInput', 'Closes the books.', {
  through: input.date('The last locked day.'),
  note,
});
const unlockInput = input.mutation('PeriodUnlockInput', 'Opens all of the books.', { note });

/** It shares the ledger's write lock, so no posting can slip in beside it. */
@Resolver()
export class PeriodLockResolver {
  @Write({
    about: 'Refuses postings, cancellations and recosting through a day. Only an admin can move it back.',
    input: lockInput,
    role: 'manager',
  })
  periodLock({ through: date, note, ...unread }: Infer<typeof lockInput>): Decide {
    allRead(unread);
    return (work) => {
      const { calendar } = work.context;
      const through = calendar.dayOf(date);
      if (through > calendar.dayOf(work.stamp.at))
        throw invalid(`${through} is in the future, and cannot be locked yet.`, 'through');
      return lockThrough(work, through, note ?? null);
    };
  }

  @Write({ about: 'Removes the period lock, on the record.', input: unlockInput, role: 'admin' })
  periodUnlock({ note, ...unread }: Infer<typeof unlockInput>): Decide {
    allRead(unread);
    return (work) => lockThrough(work, null, note ?? null);
  }
}

async function lockThrough(work: CurrentWrite, through: Day | null, note: string | null): Promise<Outcome> {
  await awaitSlowLane(work, work.context.resources.database);
  const lockedUntil = through && work.context.calendar.endOf(through);
  const [present] = await work.query<Pick<PeriodLock, 'through'>>(
    'SELECT through FROM period_lock ORDER BY seq DESC LIMIT 1',
  );
  if ((through ?? '') < (present?.through ?? '')) work.context.requireRole('admin', 'Moving the period lock back');
  const edit = { type: periodLocks, id: 'books', before: { through: present?.through }, after: { through } };
  return { ...save(periodLocks, { ...(await work.create(periodLocks)), through, lockedUntil, note }), edits: [edit] };
}
