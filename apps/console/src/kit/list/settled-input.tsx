import { TextInput, type TextInputProps } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { type ReactNode, useEffect, useState } from 'react';

/** Reports what was typed once the typing pauses. */
export function SettledInput({
  value,
  onSettle,
  ...input
}: { value: string; onSettle: (text: string) => void } & TextInputProps): ReactNode {
  const [typed, setTyped] = useState<string | null>(null);
  const settle = useDebouncedCallback(onSettle, 250);
  useEffect(() => setTyped((text) => (text === value ? null : text)), [value, typed]);
  return (
    <TextInput
      {...input}
      value={typed ?? value}
      onChange={({ target }) => {
        setTyped(target.value);
        settle(target.value);
      }}
    />
  );
}
