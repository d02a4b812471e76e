import { Checkbox, Group, NativeSelect, PasswordInput, TagsInput, TextInput, Textarea } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Option } from '../../api/graphql';
import { type Needs, useAllowed } from '../../session/session';
import { useField } from './form-context';
import { useNumberText } from './number-text';
import { Picker, type PickerProps } from './picker';

export interface FieldProps {
  /** Its path in the mutation's input, such as `address.city`. */
  name: string;
  label: string;
  description?: string;
  placeholder?: string;
  required?: boolean;
  disabled?: boolean;
  /** Takes the focus when its form opens. */
  first?: boolean;
}

const attributes = ({
  first,
  name: _name,
  ...rest
}: FieldProps): Omit<FieldProps, 'name' | 'first'> & { autoFocus?: boolean } => ({
  ...rest,
  ...(first && { autoFocus: true, 'data-autofocus': true }),
});

function useText(props: FieldProps): ReturnType<typeof attributes> & {
  value: string;
  error: string | undefined;
  onChange: (event: { target: { value: string } }) => void;
} {
  const { value, set, error } = useField<string | number>(props.name);
  return { ...attributes(props), value: String(value ?? ''), error, onChange: ({ target }) => set(target.value) };
}

/** Lays fields out in as many columns as fit. */
export function Fields({ children }: { children: ReactNode }): ReactNode {
  return <div className="fields">{children}</div>;
}

/** Shows its children only to users who have a role, or the permission to see costs. */
export function Only({ children, ...needs }: Needs & { children: ReactNode }): ReactNode {
  return useAllowed()(needs) && children;
}

export const TextField = (props: FieldProps): ReactNode => <TextInput autoComplete="off" {...useText(props)} />;
export const DateField = (props: FieldProps): ReactNode => <TextInput type="date" {...useText(props)} />;
export const NotesField = (props: FieldProps): ReactNode => (
  <Textarea className="full-row" rows={2} {...useText(props)} />
);

/** The digits go to the API as text, so they are never rounded on the way. */
export function NumberField(props: FieldProps): ReactNode {
  const text = useText(props);
  return <TextInput inputMode="decimal" autoComplete="off" {...text} {...useNumberText(text)} />;
}

/** The API takes an integer as a number, not as text. Anything else stays text, and keeps the form from being sent. */
export function WholeNumberField(props: FieldProps): ReactNode {
  const { value, set, error } = useField<number | string>(props.name);
  const text = useNumberText({
    value: String(value ?? ''),
    onChange: ({ target }) => set(/^\s*\d{1,9}\s*$/.test(target.value) ? Number(target.value) : target.value),
  });
  const problem = value && typeof value === 'string' ? 'Write a whole number.' : '';
  return (
    <TextInput
      inputMode="numeric"
      autoComplete="off"
      {...attributes(props)}
      {...text}
      error={problem || error}
      ref={(element) => element?.setCustomValidity(problem)}
    />
  );
}

export function PasswordField({ autoComplete, ...props }: FieldProps & { autoComplete: string }): ReactNode {
  return <PasswordInput autoComplete={autoComplete} {...useText(props)} />;
}

export function SelectField({ options, ...props }: FieldProps & { options: Option[] }): ReactNode {
  const text = useText(props);
  const blank = props.required && text.value ? [] : [{ value: '', label: props.placeholder ?? '' }];
  return <NativeSelect {...text} data={[...blank, ...options]} />;
}

export function CheckField(props: FieldProps): ReactNode {
  const { value, set, error } = useField<boolean>(props.name);
  return (
    <Checkbox
      {...attributes(props)}
      checked={value ?? false}
      error={error}
      onChange={({ target }) => set(target.checked)}
    />
  );
}

export function ChecksField({ options, ...props }: FieldProps & { options: Option[] }): ReactNode {
  const { value, set, error } = useField<string[]>(props.name);
  return (
    <Checkbox.Group {...attributes(props)} className="full-row" value={value ?? []} error={error} onChange={set}>
      <Group my={6}>
        {options.map((option) => (
          <Checkbox key={option.value} {...option} />
        ))}
      </Group>
    </Checkbox.Group>
  );
}

export function TagsField(props: FieldProps): ReactNode {
  const { value, set, error } = useField<string[]>(props.name);
  return <TagsInput {...attributes(props)} className="full-row" value={value ?? []} error={error} onChange={set} />;
}

export function PickerField({ source, ...props }: FieldProps & Pick<PickerProps, 'source'>): ReactNode {
  const { value, set, error } = useField<string>(props.name);
  return <Picker {...attributes(props)} source={source} value={value ?? ''} error={error} onChange={set} />;
}

export function AddressFields({ name }: { name: string }): ReactNode {
  return (
    <>
      <TextField name={`${name}.street1`} label="Street" />
      <TextField name={`${name}.street2`} label="Street, second line" />
      <TextField name={`${name}.city`} label="City" />
      <TextField name={`${name}.stateRegion`} label="State or region" />
      <TextField name={`${name}.postalCode`} label="Postal code" />
      <TextField name={`${name}.country`} label="Country" />
    </>
  );
}
