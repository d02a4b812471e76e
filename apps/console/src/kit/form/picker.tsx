import { CloseButton, Combobox, Text, TextInput, type TextInputProps, useCombobox } from '@mantine/core';
import { fold } from '@tallyhouse/domain';
import { useQuery } from '@tanstack/react-query';
import { type KeyboardEvent, type ReactNode, useContext, useEffect, useState } from 'react';
import { FormContext } from './form-context';
import { type Choice, SOURCES, type Source, type SourceName, findChoices, useChoices } from './sources';

export interface PickerProps extends Omit<TextInputProps, 'value' | 'onChange'> {
  source: SourceName | Source;
  /** The record's URL, or any reference that the API takes. '' for none. */
  value: string;
  onChange: (url: string) => void;
  /** Offers inactive records too. */
  anyStatus?: boolean;
}

export function Choices({ choices }: { choices: Choice[] | undefined }): ReactNode {
  return (
    <Combobox.Dropdown miw={220}>
      <Combobox.Options aria-label="Matches">
        {choices?.map(({ url, label, hint }) => (
          <Combobox.Option key={url} value={url}>
            {label}{' '}
            <Text component="span" size="xs" opacity={0.85}>
              {hint}
            </Text>
          </Combobox.Option>
        ))}
      </Combobox.Options>
      {!choices?.length && <Combobox.Empty>{choices ? 'Nothing matches' : 'Searching…'}</Combobox.Empty>}
    </Combobox.Dropdown>
  );
}

/** Chooses one record by searching on the server. Typing or scanning its name and pressing Enter or Tab is enough. */
export function Picker({ source: named, value, onChange, anyStatus, ...input }: PickerProps): ReactNode {
  const usual: Source = typeof named === 'string' ? SOURCES[named] : named;
  const source = anyStatus ? { ...usual, active: undefined } : usual;
  const form = useContext(FormContext);
  const combobox = useCombobox({ onDropdownClose: () => combobox.resetSelectedOption() });
  const [typed, setTyped] = useState<string | null>(null);
  const [picked, setPicked] = useState<Choice | null>(null);
  const [unmatched, setUnmatched] = useState(false);
  // Where one location is all there is, there is nothing to choose.
  const mayPreselect = named === 'location' && !!input.required && !value && !picked;
  const { data: choices } = useChoices(source, combobox.dropdownOpened || mayPreselect ? (typed ?? '') : null);
  const looked = useQuery({
    queryKey: ['choice', source.collection, value],
    queryFn: () => findChoices({ ...source, where: {}, active: undefined }, { [`${source.collection}Url`]: value }),
    enabled: !!value && picked?.url !== value,
  });
  const current = picked?.url === value ? picked : looked.data?.[0];

  function choose(choice: Choice | undefined): void {
    setPicked(choice ?? { url: '', label: '' });
    setTyped(null);
    setUnmatched(false);
    onChange(choice?.url ?? '');
    combobox.closeDropdown();
  }

  async function settle(): Promise<void> {
    if (typed === null) return;
    if (!typed.trim()) return choose(undefined);
    const found = await findChoices(source, { search: typed }).catch(() => []);
    const match = found.find(({ label }) => fold(label) === fold(typed)) ?? (found.length === 1 ? found[0] : null);
    if (match) return choose(match);
    setUnmatched(true);
  }

  /** A form waits for the search, so that typing a name and sending at once works. */
  function startSettling(): void {
    const settling = settle();
    if (form) form.pending.current = Promise.all([form.pending.current, settling]);
  }

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    if (event.key !== 'Enter' || typed === null || combobox.getSelectedOptionIndex() >= 0) return;
    // A form for scanning moves the focus on, which settles this.
    if (event.currentTarget.form?.querySelector('[data-scan-box]')) return;
    event.preventDefault();
    startSettling();
  }

  const only = mayPreselect && typed === null && choices?.length === 1 ? choices[0] : undefined;
  useEffect(() => {
    if (only) choose(only);
  });

  return (
    <Combobox
      store={combobox}
      keepMounted={false}
      onOptionSubmit={(url) => choose(choices?.find((each) => each.url === url))}
    >
      <Combobox.Target aria-expanded={combobox.dropdownOpened}>
        <TextInput
          {...input}
          role="combobox"
          // A record is chosen even while its name is still being read.
          required={input.required && (!value || typed !== null)}
          withAsterisk={input.required}
          aria-required={input.required}
          error={input.error || (unmatched && 'Choose one from the list.')}
          value={typed ?? current?.label ?? ''}
          // Keeps a form from being sent while what is shown is not what was chosen.
          ref={(element) => element?.setCustomValidity(typed ? 'Choose one from the list.' : '')}
          onChange={({ target }) => {
            setTyped(target.value);
            setUnmatched(false);
            combobox.openDropdown();
            combobox.resetSelectedOption();
          }}
          onClick={() => combobox.openDropdown()}
          onKeyDown={onKeyDown}
          onBlur={() => {
            combobox.closeDropdown();
            startSettling();
          }}
          rightSectionPointerEvents={value && !input.required ? 'all' : 'none'}
          rightSection={
            value && !input.required && !input.disabled ? (
              <CloseButton size="sm" tabIndex={-1} aria-label="Clear" onClick={() => choose(undefined)} />
            ) : (
              <Combobox.Chevron size={input.size} />
            )
          }
        />
      </Combobox.Target>
      <Choices choices={choices} />
    </Combobox>
  );
}
