import { Button, Group, Stack } from '@mantine/core';
import { useForm } from '@mantine/form';
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import type { InputOf, Mutation } from '../../api/graphql';
import type { Send } from '../../api/attempts';
import { announce } from '../../api/notices';
import { useWrite } from '../../api/use-write';
import type { Written } from '../../api/write';
import { type Needs, useAllowed } from '../../session/session';
import { type Ask, once, useAsking } from '../page/confirm';
import { Problem } from '../page/states';
import { FormContext, type Values } from './form-context';
import { placeOf, prepare } from './prepare';

export interface Submit<M extends Mutation> extends Needs {
  label: string;
  /** What this button adds to the input, such as `{ commit: true }`. */
  with?: Partial<InputOf<M>>;
}

/** Each field may start as anything that its input shows. Keys that start with `_` are not sent. */
export type Initial<M extends Mutation> = Partial<Record<keyof InputOf<M> | `_${string}`, unknown>>;

export interface WriteFormProps<M extends Mutation> {
  mutation: M | Send;
  initial: Initial<M>;
  /** Sends a blank as null, which clears the field. By default it is left out. */
  update?: boolean;
  /** The last button is the main one, which Ctrl+Enter presses. */
  submit: string | Submit<M>[];
  /** What to say once it is done. */
  done: string;
  /** Gets the form's own values after the input. */
  ask?: (input: InputOf<M>, values: Values) => ReturnType<Ask<InputOf<M>>>;
  /** Scans that come meanwhile wait for it. */
  onDone?: (objects: Written[]) => unknown;
  /** Starts afresh once it is done, for the next document. */
  again?: boolean;
  /** A single key that also presses the main button. */
  shortcut?: string;
  /** Sits before the submit buttons. */
  secondary?: ReactNode;
  children: ReactNode;
}

/** A form for one mutation. A refusal shows at the field or line that its path names, and all that was typed stays. */
export function WriteForm<M extends Mutation>(props: WriteFormProps<M>): ReactNode {
  const { mutation, initial, update = false, submit, done, onDone, secondary, children } = props;
  const form = useForm<Values>({ initialValues: initial });
  const { dialog, proceed } = useAsking((input: InputOf<M>) => props.ask?.(input, form.getValues()) ?? null);
  const { run, busy } = useWrite(mutation, proceed);
  const [problem, setProblem] = useState<{ reason: string | null } | null>(null);
  const [places] = useState(() => new Set<string>());
  const pending = useRef<Promise<unknown>>(Promise.resolve());
  const lastSending = useRef<Promise<unknown> | null>(null);
  const element = useRef<HTMLFormElement>(null);
  const buttons = (typeof submit === 'string' ? [{ label: submit }] : submit).filter(useAllowed());
  const main = buttons.at(-1);

  /** Takes its turn among the scans: those before it belong to this document, and those after it do not. */
  function send(button: Submit<M> | undefined): void {
    // Only in a form that starts afresh can a press be for the next document, and then scans have come between.
    if (lastSending.current && (!props.again || lastSending.current === pending.current)) return;
    const sending = pending.current
      .then(() => post(button))
      .catch(reportError)
      .finally(() => {
        if (lastSending.current === sending) lastSending.current = null;
      });
    pending.current = lastSending.current = sending;
  }

  async function post(button: Submit<M> | undefined): Promise<void> {
    // The inputs must show what that work found before the browser checks them.
    await new Promise((drawn) => setTimeout(drawn));
    flushSync(() => setProblem(null));
    if (!button || !element.current?.reportValidity()) return;
    const prepared = prepare({ ...form.getValues(), ...button.with }, update);
    const result = await run(prepared.input as InputOf<M>);
    if (!result) return;
    const place = result.refusal && placeOf(result.refusal.path, prepared, places);
    form.setErrors(place ? { [place]: result.refusal?.reason } : {});
    setProblem(result.refusal ? { reason: place ? null : result.refusal.reason } : null);
    if (!result.objects) return;
    announce(done);
    if (props.again) {
      form.reset();
      element.current?.querySelector<HTMLElement>('[data-scan-box]')?.focus();
    }
    await onDone?.(result.objects);
  }

  useEffect(() => {
    if (!problem || problem.reason) return;
    const faulty = element.current?.querySelector<HTMLElement>('[aria-invalid=true], [data-refused] [data-quantity]');
    faulty?.focus();
    faulty?.scrollIntoView({ block: 'center' });
  }, [problem]);

  function onKeyDown(event: KeyboardEvent<HTMLFormElement>): void {
    // A dialog that this form opens has its own.
    if (!event.currentTarget.contains(event.target as Node)) return;
    if (event.key === props.shortcut || (event.key === 'Enter' && (event.ctrlKey || event.metaKey))) {
      event.preventDefault();
      return send(main);
    }
    if (event.key !== 'Enter') return;
    // A scanner ends each code with Enter, which must never post the document.
    const scanBox = event.currentTarget.querySelector<HTMLElement>('[data-scan-box]');
    if (!scanBox || event.defaultPrevented || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    const required = event.currentTarget.querySelectorAll<HTMLInputElement>('input:required');
    ([...required].find(({ value }) => !value) ?? scanBox).focus();
  }

  return (
    <FormContext.Provider value={{ form, places, pending }}>
      <form
        ref={element}
        onKeyDown={onKeyDown}
        onSubmit={(event) => {
          event.preventDefault();
          event.stopPropagation();
          send(main);
        }}
      >
        <Stack>
          {children}
          <Stack gap="xs" className="form-actions">
            {problem?.reason && <Problem>{problem.reason}</Problem>}
            <Group justify="flex-end" gap="xs">
              {secondary}
              {buttons.map((button) => (
                <Button
                  key={button.label}
                  type={button === main ? 'submit' : 'button'}
                  variant={button === main ? 'filled' : 'default'}
                  loading={busy && !dialog}
                  onClick={(event) => {
                    event.preventDefault();
                    once(() => send(button))(event);
                  }}
                >
                  {button.label}
                </Button>
              ))}
            </Group>
          </Stack>
        </Stack>
      </form>
      {dialog}
    </FormContext.Provider>
  );
}
