import type { ReactNode } from 'react';
import { labelOf } from '../../api/graphql';

export type Tone = 'neutral' | 'busy' | 'good' | 'warning' | 'bad';

const TONES: [RegExp, Tone][] = [
  [/cancel|error|fail|reject|expired/i, 'bad'],
  [/inactive|revoked|removed|skipped|disabled|draft|editable|unpacked/i, 'neutral'],
  [/pending|await|paused|partial|backorder|short/i, 'warning'],
  [/ORDER_LOCKED|packed|started|transit|approved|open|progress|waiting/i, 'busy'],
  [/complete|commit|deliver|receive|shipped|active|enabled|posted|synced|success|fulfilled/i, 'good'],
];

export function Tag({ tone = 'neutral', children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return (
    <span className="tag" data-tone={tone}>
      {children}
    </span>
  );
}

/** A status code as a coloured label. */
export function Status({ code }: { code: string | null | undefined }): ReactNode {
  if (!code) return null;
  const label = labelOf(code);
  return <Tag tone={TONES.find(([pattern]) => pattern.test(`${code} ${label}`))?.[1]}>{label}</Tag>;
}
