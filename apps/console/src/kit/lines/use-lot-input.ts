import { type KeyboardEvent, useRef } from 'react';
import type { TextBinding } from '../form/number-text';

interface LotInput extends TextBinding {
  onBlur: () => void;
  onKeyDown: (event: KeyboardEvent) => void;
}

/** Reports what was typed into a lot's input once it is whole: a scanner ends a code with Enter or Tab. */
export function useLotInput(
  { value, onChange }: TextBinding,
  onEntered: (text: string, before: string) => void,
): LotInput {
  const edit = useRef<{ text: string; before: string } | null>(null);
  function settle(): void {
    if (edit.current?.text.trim()) onEntered(edit.current.text, edit.current.before);
    edit.current = null;
  }
  return {
    value,
    onChange: (event) => {
      edit.current = { text: event.target.value, before: edit.current?.before ?? value };
      onChange(event);
    },
    onBlur: settle,
    onKeyDown: ({ key }) => key === 'Enter' && settle(),
  };
}
