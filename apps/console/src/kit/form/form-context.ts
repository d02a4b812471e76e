import type { UseFormReturnType } from '@mantine/form';
import { createContext, useContext, useEffect } from 'react';
import { valueAt } from '../table/column';

export type Values = Record<string, unknown>;

export interface FormState {
  form: UseFormReturnType<Values>;
  /** The paths at which something on the screen can show a refusal. */
  places: Set<string>;
  /** Work that must end before the form is sent, such as looking up a scan. */
  pending: { current: Promise<unknown> };
}

export const FormContext = createContext<FormState | null>(null);

export function useFormState(): FormState {
  const state = useContext(FormContext);
  if (!state) throw new Error('A field must be inside a form.');
  return state;
}

/** Claims the refusals at a path, and those below it that nothing else claims. */
export function usePlace(places: Set<string>, path: string): void {
  useEffect(() => {
    places.add(path);
    return () => void places.delete(path);
  }, [places, path]);
}

/** What is now in the surrounding form at a path. */
export function useFormValue(path: string): unknown {
  return valueAt(useFormState().form.values, path);
}

export interface Field<Value> {
  value: Value | null | undefined;
  set: (value: Value) => void;
  error: string | undefined;
}

/** Binds an input to a path of the mutation's input, such as `address.city`. */
export function useField<Value>(path: string): Field<Value> {
  const { form, places } = useFormState();
  usePlace(places, path);
  return {
    value: valueAt(form.values, path) as Value | undefined,
    set: (value) => {
      form.setValues((values) => withValue(values, path.split('.'), value) as Values);
      form.clearFieldError(path);
    },
    error: form.errors[path] as string | undefined,
  };
}

/** Copies only along the path, so that lines which did not change are not drawn again. */
function withValue(within: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  if (Array.isArray(within)) return within.with(Number(key), withValue(within[Number(key)], rest, value));
  return { ...(within as Values), [key]: withValue((within as Values | null)?.[key], rest, value) };
}
