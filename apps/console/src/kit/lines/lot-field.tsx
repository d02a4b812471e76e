import { TextInput } from '@mantine/core';
import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { useField, useFormState } from '../form/form-context';
import { lookUp, readScan } from './look-up';

/** A lot outside a form's lines. The code of a product or a bin is turned down, and a lot's short code gives its lot. */
export function LotField({ name }: { name: string }): ReactNode {
  const { value, set, error } = useField<string>(name);
  const { pending } = useFormState();
  const [problem, setProblem] = useState<string | null>(null);
  const input = useRef<HTMLInputElement>(null);
  const judged = useRef(value ?? '');

  async function judge(text: string): Promise<void> {
    const found = await lookUp(readScan(text).code);
    if (found?.lotId) set(found.lotId);
    else if (found) throw new Error(`${text} is the code of a ${found.product ? 'product' : 'bin'}, not a lot.`);
    judged.current = found?.lotId ?? text;
  }

  function settle(): void {
    const text = input.current?.value ?? '';
    if (!text.trim() || text === judged.current) return;
    const judging = judge(text).then(
      () => setProblem(null),
      ({ message }: Error) => setProblem(message),
    );
    pending.current = Promise.all([pending.current, judging]);
  }

  // Keeps the form from being sent.
  useLayoutEffect(() => input.current?.setCustomValidity(problem ?? ''), [problem]);
  return (
    <TextInput
      ref={input}
      label="Lot"
      autoComplete="off"
      value={value ?? ''}
      error={problem ?? error}
      onChange={({ target }) => {
        setProblem(null);
        set(target.value);
      }}
      onBlur={settle}
      onKeyDown={(event) => {
        if (event.key !== 'Enter') return;
        // A scanner's Enter must not post the form, and its next code replaces this one.
        if (!event.ctrlKey && !event.metaKey) event.preventDefault();
        event.currentTarget.select();
        settle();
      }}
    />
  );
}
