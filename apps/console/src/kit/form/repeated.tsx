import { ActionIcon, Button, Group, Input, Stack } from '@mantine/core';
import { IconPlus, IconTrash } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { type Values, useField } from './form-context';

interface RepeatedProps {
  name: string;
  /** What one item is called, such as "address". */
  noun: string;
  blank?: Values;
  /** An item's fields, given its path. */
  children: (path: string) => ReactNode;
}

/** A short list of like items in a form, such as addresses or charges. */
export function Repeated({ name, noun, blank = {}, children }: RepeatedProps): ReactNode {
  const { value, set, error } = useField<Values[]>(name);
  const items = value ?? [];
  return (
    <Stack gap="sm" className="full-row">
      {items.map((_, i) => (
        <Group
          key={i}
          align="flex-start"
          wrap="nowrap"
          gap="xs"
          className="repeated"
          role="group"
          aria-label={`${noun} ${i + 1}`}
        >
          <div className="fields">{children(`${name}.${i}`)}</div>
          <ActionIcon
            variant="subtle"
            color="gray"
            mt={28}
            aria-label={`Remove ${noun} ${i + 1}`}
            onClick={() => set(items.toSpliced(i, 1))}
          >
            <IconTrash size={16} />
          </ActionIcon>
        </Group>
      ))}
      {error && <Input.Error role="alert">{error}</Input.Error>}
      <div>
        <Button variant="default" size="xs" leftSection={<IconPlus size={14} />} onClick={() => set([...items, blank])}>
          Add {noun}
        </Button>
      </div>
    </Stack>
  );
}
