import { useWindowEvent } from '@mantine/hooks';
import { useEffect, useRef } from 'react';
import { type Send, post, refresh } from '../../kit';
import { type Saved, type Wanted, saveSupplierReturn } from './save';

const CANCEL = 'mutation ($id: ID!) { purchaseReturnCancel(input: { id: $id }) { __typename } }';

interface Attempts {
  saved: Saved;
  /** The last one made a draft that the user has not seen, and was then refused. */
  stray: boolean;
}

/** The request outlives the page. If it fails, the draft stays in the list, where it can be canceled by hand. */
function discard(attempts: Attempts): void {
  if (!attempts.stray) return;
  const variables = { id: attempts.saved.id };
  Object.assign(attempts, { saved: {}, stray: false });
  post('/graphql', { query: CANCEL, variables }, { keepalive: true })
    // The first refresh only joins the reads that the next page began before the answer came.
    .then(refresh)
    .then(refresh, () => null);
}

/**
 * Sends the form. The API makes a draft before it can refuse its lines or its approval, and deletes none. So a further
 * attempt goes on with that draft, and leaving the form cancels it.
 */
export function useSave(existing: Saved): Send {
  const attempts = useRef<Attempts>({ saved: { ...existing }, stray: false }).current;
  const isNew = !existing.id;
  useWindowEvent('pagehide', () => discard(attempts));
  useEffect(() => () => discard(attempts), [attempts]);
  return async (wanted: Wanted, key) => {
    // While the outcome is unknown, the return may have been approved.
    attempts.stray = false;
    const result = await saveSupplierReturn(attempts.saved, wanted, key);
    attempts.stray = !!result.refusal && isNew && !!attempts.saved.id;
    return result;
  };
}
