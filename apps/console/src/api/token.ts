const KEY = 'tallyhouse.token';
const listeners = new Set<() => void>();

/** The session's token, shared by the browser's tabs. */
export const token = {
  get: (): string | null => localStorage.getItem(KEY),
  set: (value: string | null): void => {
    if (value === null) localStorage.removeItem(KEY);
    else localStorage.setItem(KEY, value);
    for (const listener of listeners) listener();
  },
  subscribe: (listener: () => void): (() => void) => {
    listeners.add(listener);
    addEventListener('storage', listener);
    return () => {
      listeners.delete(listener);
      removeEventListener('storage', listener);
    };
  },
};
