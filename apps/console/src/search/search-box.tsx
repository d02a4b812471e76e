import { Combobox, Group, Modal, Text, TextInput, useCombobox } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { IconSearch } from '@tabler/icons-react';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type KeyboardEvent, type ReactNode, useEffect, useState } from 'react';
import { useNavigate } from 'react-router-dom';
import { Problem, Tag } from '../kit';
import { find } from './find';

/** Finds any record. Enter opens the first, so a scan needs nothing more. */
export function SearchBox({ onClose }: { onClose: () => void }): ReactNode {
  const navigate = useNavigate();
  const combobox = useCombobox({ opened: true });
  const [typed, setTyped] = useState('');
  const [entered, setEntered] = useState(false);
  const [paused] = useDebouncedValue(typed, 200);
  const text = (entered ? typed : paused).trim();
  const query = useQuery({
    queryKey: ['search', text],
    queryFn: () => find(text),
    enabled: !!text,
    placeholderData: keepPreviousData,
  });
  const hits = text ? query.data : undefined;

  function open(to: string): void {
    onClose();
    navigate(to);
  }

  // A scanner's Enter comes before the answer does. Where several things have the same number, the user chooses.
  const [first, second] = entered && !query.isPlaceholderData ? (hits ?? []) : [];
  useEffect(() => {
    if (first && !second?.exact) open(first.to);
  });

  function onKeyDown({ key, currentTarget }: KeyboardEvent<HTMLInputElement>): void {
    // The dialog leaves Escape to an input whose list is open, and this one's always is.
    if (key === 'Escape') return onClose();
    if (key !== 'Enter' || combobox.getSelectedOptionIndex() >= 0) return;
    setEntered(true);
    currentTarget.select();
  }

  return (
    <Modal opened onClose={onClose} title="Search" size="lg">
      <Combobox store={combobox} onOptionSubmit={open}>
        <Combobox.EventsTarget aria-expanded={!!hits?.length}>
          <TextInput
            data-autofocus
            autoFocus
            role="combobox"
            aria-label="Search everything"
            placeholder="A product, document, lot, party or bin"
            size="md"
            autoCapitalize="none"
            autoCorrect="off"
            spellCheck={false}
            leftSection={<IconSearch size={18} />}
            value={typed}
            onChange={({ target }) => {
              setTyped(target.value);
              setEntered(false);
              combobox.resetSelectedOption();
            }}
            onKeyDown={onKeyDown}
          />
        </Combobox.EventsTarget>
        <Combobox.Options mt="xs" aria-label="Results" aria-busy={query.isFetching} hidden={!hits?.length}>
          {hits?.map(({ noun, label, hint, to }) => (
            <Combobox.Option key={to} value={to}>
              <Group justify="space-between" wrap="nowrap" gap="xs">
                <div>
                  <strong>{label}</strong>{' '}
                  <Text component="span" size="xs" opacity={0.85}>
                    {hint}
                  </Text>
                </div>
                <Tag>{noun}</Tag>
              </Group>
            </Combobox.Option>
          ))}
        </Combobox.Options>
      </Combobox>
      {query.error ? (
        <Problem>{query.error.message}</Problem>
      ) : (
        !hits?.length && (
          <Text size="sm" c="dimmed" mt="sm" role="status">
            {hits ? 'Nothing matches.' : 'Type a name or a number, or scan a code.'}
          </Text>
        )
      )}
    </Modal>
  );
}
