import { Calendar } from '@tallyhouse/domain';
import type { ReactNode } from 'react';
import { SettledInput, useAddress, useSession } from '../kit';

/** Keeps `knownAt` in the page's address. A time that is typed is on the company's clock. */
export function KnownAtInput({ label = 'As known at', blank = '' }: { label?: string; blank?: string }): ReactNode {
  const { get, set } = useAddress();
  const { timeZone } = useSession().company;
  const moment = get('knownAt') || blank;
  const isExact = moment.endsWith('Z');
  return (
    <SettledInput
      size="xs"
      type="datetime-local"
      step={1}
      miw={210}
      style={{ gridColumn: '1 / -1' }}
      label={label}
      value={isExact ? new Calendar(timeZone).toIso(moment).slice(0, 19) : moment}
      onSettle={(knownAt) => set({ knownAt })}
    />
  );
}
