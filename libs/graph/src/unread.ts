type Unread<Fields> = { [Name in keyof Fields]-?: 'Nothing stores or uses this input field' };

/**
 * Whatever takes an input apart gives this the rest: `const { id, note, ...unread } = input; allRead(unread)`. A field
 * that is added to the input then fails to compile until it is taken out too. It does nothing at run time.
 */
export function allRead<Rest>(_rest: Rest & NoInfer<Unread<Rest>>): void {
  // The check is in the parameter's type.
}

/** For handing the rest of an input to another function: it fails to compile if that function does not know a field. */
export function handOn<Wanted, Rest extends Wanted>(rest: Rest & NoInfer<Unread<Omit<Rest, keyof Wanted>>>): Wanted {
  return rest;
}
