import { Combobox, TextInput, useCombobox } from '@mantine/core';
import { IconBarcode } from '@tabler/icons-react';
import { type KeyboardEvent, type ReactNode, useState } from 'react';
import { Choices } from '../form/picker';
import { SOURCES, useChoices } from '../form/sources';
import { readScan } from './look-up';

interface ScanBoxProps {
  autoFocus?: boolean;
  placeholder?: string;
  /** `times` is what was typed before a `*`, as in `12*BOLT-M6`. */
  onScan: (code: string, times: string) => void;
}

/** Takes a code and Enter, from a scanner or a keyboard, and suggests products to those who type. */
export function ScanBox({ autoFocus, placeholder = 'Scan, or type a SKU or name', onScan }: ScanBoxProps): ReactNode {
  const combobox = useCombobox({ onDropdownClose: () => combobox.resetSelectedOption() });
  const [text, setText] = useState('');
  const { times, code } = readScan(text);
  const { data: choices } = useChoices(SOURCES.product, code || null);

  function take(scanned: string): void {
    setText('');
    combobox.closeDropdown();
    if (scanned) onScan(scanned, times);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || combobox.getSelectedOptionIndex() >= 0) return;
    event.preventDefault();
    take(code);
  }

  return (
    <Combobox store={combobox} keepMounted={false} onOptionSubmit={take}>
      <Combobox.Target aria-expanded={combobox.dropdownOpened}>
        <TextInput
          data-scan-box
          role="combobox"
          aria-label="Scan or search"
          placeholder={placeholder}
          size="md"
          autoFocus={autoFocus}
          autoCapitalize="none"
          autoCorrect="off"
          spellCheck={false}
          enterKeyHint="enter"
          leftSection={<IconBarcode size={20} stroke={1.6} />}
          value={text}
          onChange={({ target }) => {
            setText(target.value);
            combobox.resetSelectedOption();
            if (target.value) combobox.openDropdown();
            else combobox.closeDropdown();
          }}
          onKeyDown={onKeyDown}
          onBlur={() => combobox.closeDropdown()}
        />
      </Combobox.Target>
      <Choices choices={choices} />
    </Combobox>
  );
}
