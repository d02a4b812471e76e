import { useSearchParams } from 'react-router-dom';

export interface AddressState {
  get: (name: string) => string;
  /** Changes parameters; '' removes one. Any change but a turn of the page goes back to the first page. */
  set: (changes: Record<string, string>) => void;
}

/** A list's state, kept in the page's address. A prefix keeps two lists on one page apart. */
export function useAddress(prefix = ''): AddressState {
  const [params, setParams] = useSearchParams();
  return {
    get: (name) => params.get(prefix + name) ?? '',
    set: (changes) => {
      // From the live address, because a debounced change may come after others.
      const next = new URLSearchParams(location.search);
      for (const [name, value] of Object.entries({ after: '', before: '', ...changes })) {
        if (value) next.set(prefix + name, value);
        else next.delete(prefix + name);
      }
      const turned = 'after' in changes || 'before' in changes;
      setParams(next, { replace: !turned, preventScrollReset: !turned || !!prefix });
    },
  };
}
