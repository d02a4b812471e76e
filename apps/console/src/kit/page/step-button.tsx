import { Button, type ButtonProps } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { useIsFetching } from '@tanstack/react-query';
import { type ReactNode, useContext } from 'react';
import type { InputOf, Mutation } from '../../api/graphql';
import type { Send } from '../../api/attempts';
import { announce } from '../../api/notices';
import { useWrite } from '../../api/use-write';
import type { Written } from '../../api/write';
import { type Needs, useAllowed } from '../../session/session';
import { type Ask, once, useAsking } from './confirm';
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
  /** In place of `confirm`, where it takes a read to know whether to ask. */
  ask?: Ask<InputOf<M>>;
  onDone?: (objects: Written[]) => void;
}

/** Runs one mutation. By default it needs the operator's role. */
export function StepButton<M extends Mutation>(props: StepButtonProps<M>): ReactNode {
  const { mutation, input, label, done, confirm, danger, onDone, role = 'operator', cost } = props;
  const question = confirm ? { title: `${label}?`, yes: label, text: confirm, danger } : null;
  const { dialog, proceed } = useAsking(props.ask ?? (() => question));
  const { run, busy } = useWrite(mutation, proceed);
  const steps = useContext(StepsContext);
  const stale = useIsFetching({ predicate: ({ state }) => state.isInvalidated }) > 0;
  if (!useAllowed()({ role, cost })) return null;

  async function go(): Promise<void> {
    const result = await run(input);
    if (!result) return;
    steps?.report(result.refusal ?? null);
    if (result.objects) {
      announce(done);
      onDone?.(result.objects);
    } else if (!steps) notifications.show({ color: 'red', message: result.refusal.reason, autoClose: 10_000 });
  }

  return (
    <>
      <Button {...lookOf(props)} loading={busy && !dialog} disabled={stale} onClick={once(go)}>
        {label}
      </Button>
      {dialog}
    </>
  );
}
