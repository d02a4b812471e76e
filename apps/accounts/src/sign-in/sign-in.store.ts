import type { Queryable } from '@tallyhouse/database';

export const OUTCOMES = {
  SIGNED_IN: 'Signed in',
  REFUSED: 'Refused',
  SET_UP: 'Set up by link',
} as const;
export type SignInOutcome = keyof typeof OUTCOMES;

/** An unknown name is not kept, since people type passwords into that field. It takes the same statement all the same. */
export async function noteSignIn(
  db: Queryable,
  user: number,
  address: string | null,
  outcome: SignInOutcome,
): Promise<void> {
  await db.query('INSERT INTO sign_in (owner, address, outcome) SELECT seq, $2, $3 FROM user_login WHERE seq = $1', [
    user,
    address,
    outcome,
  ]);
}
