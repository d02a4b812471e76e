import { Button, Group, Modal, Text } from '@mantine/core';
import type { MouseEvent, ReactNode } from 'react';

/** The second click of a double click is dropped: by then the next step's button may be under the pointer. */
export const once =
  (act: () => unknown) =>
  (event: MouseEvent): void => {
    if (event.detail < 2) act();
  };

interface ConfirmProps {
  title: string;
  yes: string;
  no: string;
  danger?: boolean;
  busy?: boolean;
  onYes: () => unknown;
  onNo: () => void;
  children: ReactNode;
}

/** Asks before going ahead. The focus starts on the answer that changes nothing. */
export function Confirm({ title, yes, no, danger, busy, onYes, onNo, children }: ConfirmProps): ReactNode {
  return (
    <Modal opened onClose={onNo} title={title} centered>
      <Text size="sm">{children}</Text>
      <Group justify="flex-end" mt="lg" gap="xs">
        <Button variant="default" onClick={onNo} data-autofocus>
          {no}
        </Button>
        <Button color={danger ? 'red' : undefined} loading={busy} onClick={once(onYes)}>
          {yes}
        </Button>
      </Group>
    </Modal>
  );
}
