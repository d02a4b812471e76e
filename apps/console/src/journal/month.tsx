import { NativeSelect } from '@mantine/core';
import { distinct } from '@tallyhouse/domain';
import type { ReactNode } from 'react';
import { Page, type ResultOf, dayFromToday, graphql, monthOf, nodesOf, useAddress, useRead, useSession } from '../kit';

const MONTHS_OFFERED = 60;
const NAME = new Intl.DateTimeFormat(undefined, { month: 'long', year: 'numeric', timeZone: 'UTC' });

export interface Month {
  /** Such as `2026-03`. */
  key: string;
  name: string;
  begin: string;
  end: string;
  /** The last day of the month before. */
  eve: string;
  isOver: boolean;
}

/** The month in the page's address; by default the last that has ended. */
export function useMonth(): Month {
  const today = dayFromToday(useSession().company.timeZone);
  const chosen = useAddress().get('month');
  const key = /^[12]\d{3}-(0[1-9]|1[0-2])$/.test(chosen) ? chosen : monthOf(today, -1).begin.slice(0, 7);
  const { begin, end } = monthOf(key);
  return { key, name: NAME.format(new Date(begin)), begin, end, eve: monthOf(key, -1).end, isOver: end <= today };
}

const LOCKS = graphql(`
  query MonthLocks {
    periodLockViewConnection(last: 200) {
      edges {
        node {
          through
          recordCreated(timezone: "UTC")
          recordCreatedUser {
            name
          }
        }
      }
    }
  }
`);

type Lock = NonNullable<NonNullable<ResultOf<typeof LOCKS>['periodLockViewConnection']>['edges']>[number]['node'];

/** Oldest first, and undefined until they are read. */
export function useLocks(): Lock[] | undefined {
  const { data } = useRead(LOCKS, {});
  return data && nodesOf(data.periodLockViewConnection);
}

export function MonthEndPage({ actions, children }: { actions?: ReactNode; children: ReactNode }): ReactNode {
  const { key } = useMonth();
  const { set } = useAddress();
  const today = dayFromToday(useSession().company.timeZone);
  const recent = Array.from({ length: MONTHS_OFFERED }, (_, i) => monthOf(today, -i).begin.slice(0, 7));
  const chooser = (
    <NativeSelect
      aria-label="Month"
      value={key}
      data={distinct([...recent, key]).map((value) => ({ value, label: NAME.format(new Date(`${value}-01`)) }))}
      onChange={({ target }) => set({ month: target.value, knownAt: '' })}
    />
  );
  return (
    <Page
      title="Month end"
      about="Clear what is open, hand the journal to your accounting package, and lock the month."
      actions={
        <>
          {chooser}
          {actions}
        </>
      }
      tabs={[
        { label: 'Close', to: `/month-end?month=${key}` },
        { label: 'What has changed', to: `/month-end/changes?month=${key}` },
      ]}
    >
      {children}
    </Page>
  );
}
