import { Button, Group, Modal, Text } from '@mantine/core';
import { type MouseEvent, type ReactNode, useState } from 'react';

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
  onYes: () => unknown;
  onNo: () => void;
  children: ReactNode;
}

/** Asks before going ahead. The focus starts on the answer that changes nothing. */
export function Confirm({ title, yes, no, danger, onYes, onNo, children }: ConfirmProps): ReactNode {
  return (
    <Modal opened onClose={onNo} title={title} centered>
      <Text size="sm" component="div">
        {children}
      </Text>
      <Group justify="flex-end" mt="lg" gap="xs">
        <Button variant="default" onClick={onNo} data-autofocus>
          {no}
        </Button>
        <Button color={danger ? 'red' : undefined} onClick={once(onYes)}>
          {yes}
        </Button>
      </Group>
    </Modal>
  );
}

export interface Question {
  title: string;
  yes: string;
  text: ReactNode;
  danger?: boolean;
}

/** Looks at what is about to be written, and gives the question to ask first, if there is one. */
export type Ask<Input> = (input: Input) => Promise<Question | null> | Question | null;

/** A dialog to put on the page, and the `proceed` of a write that asks in it. */
export function useAsking<Input>(ask: Ask<Input> | undefined): {
  dialog: ReactNode;
  proceed: (input: Input) => Promise<boolean>;
} {
  const [open, setOpen] = useState<(Question & { answer: (yes: boolean) => void }) | null>(null);
  async function proceed(input: Input): Promise<boolean> {
    const question = await ask?.(input);
    if (!question) return true;
    return new Promise<boolean>((answer) => setOpen({ ...question, answer })).finally(() => setOpen(null));
  }
  const dialog = open && (
    <Confirm
      title={open.title}
      no="Go back"
      yes={open.yes}
      danger={open.danger}
      onNo={() => open.answer(false)}
      onYes={() => open.answer(true)}
    >
      {open.text}
    </Confirm>
  );
  return { dialog, proceed };
}
