import { useState } from 'react';

/** Only commas in the right places, so that a decimal comma, as in 1,5 or 0,500, is refused and not misread. */
const GROUPED = /^\s*[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?\s*$/;

/** A number as the API takes it, given one that may be typed as the console shows it. */
export const plainNumber = (text: string): string => (GROUPED.test(text) ? text.replaceAll(',', '') : text);

export interface TextBinding {
  value: string;
  onChange: (event: { target: { value: string } }) => void;
}

/** Lets an input show `1,200.50` while its form holds `1200.50`. */
export function useNumberText({ value, onChange }: TextBinding): TextBinding {
  const [typed, setTyped] = useState('');
  return {
    value: plainNumber(typed) === value ? typed : value,
    onChange: ({ target }) => {
      setTyped(target.value);
      onChange({ target: { value: plainNumber(target.value) } });
    },
  };
}
