import { Button, type ButtonProps } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { notifications } from '@mantine/notifications';
import { useIsFetching } from '@tanstack/react-query';
import { type ReactNode, useContext } from 'react';
import type { InputOf, Mutation } from '../../api/graphql';
import type { Send } from '../../api/attempts';
import { announce } from '../../api/notices';
import { useWrite } from '../../api/use-write';
import type { Written } from '../../api/write';
import { type Needs, useAllowed } from '../../session/session';
import { Confirm, once } from './confirm';
import { StepsContext } from './document-page';

export interface ActionLook extends Needs {
  label: string;
  /** The page's main action. */
  primary?: boolean;
  danger?: boolean;
  /** For a table's row. */
  small?: boolean;
}

export function lookOf({ primary, danger, small }: ActionLook): ButtonProps {
  return { variant: primary ? 'filled' : 'default', c: danger ? 'red' : undefined, size: small ? 'compact-sm' : 'sm' };
}

interface StepButtonProps<M extends Mutation> extends ActionLook {
  mutation: M | Send;
  input: InputOf<M>;
  /** What to say once it is done. */
  done: string;
  /** What to tell the user before going ahead. */
  confirm?: string;
  onDone?: (objects: Written[]) => void;
}

/** Runs one mutation. By default it needs the operator's role. */
export function StepButton<M extends Mutation>(props: StepButtonProps<M>): ReactNode {
  const { mutation, input, label, done, confirm, danger, onDone, role = 'operator', cost } = props;
  const { run, busy } = useWrite(mutation);
  const steps = useContext(StepsContext);
  const [asking, { open, close }] = useDisclosure();
  const stale = useIsFetching({ predicate: ({ state }) => state.isInvalidated }) > 0;
  if (!useAllowed()({ role, cost })) return null;

  async function go(): Promise<void> {
    const result = await run(input);
    if (!result) return;
    close();
    steps?.report(result.refusal ?? null);
    if (result.objects) {
      announce(done);
      onDone?.(result.objects);
    } else if (!steps) notifications.show({ color: 'red', message: result.refusal.reason, autoClose: 10_000 });
  }

  return (
    <>
      <Button {...lookOf(props)} loading={busy} disabled={stale} onClick={once(confirm ? open : go)}>
        {label}
      </Button>
      {asking && (
        <Confirm title={`${label}?`} no="Go back" yes={label} danger={danger} busy={busy} onNo={close} onYes={go}>
          {confirm}
        </Confirm>
      )}
    </>
  );
}
