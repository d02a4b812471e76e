import { type ReactNode, useState } from 'react';
import { FormButton, PickerField, type SourceName, useFormState } from '../kit';
import { PartyFields } from './party-form';

interface PartyPickerProps {
  label: string;
  source: SourceName;
  first?: boolean;
}

/** Chooses a form's customer or supplier, or makes a new one without leaving the form. */
export function PartyPicker(picker: PartyPickerProps): ReactNode {
  const { form } = useFormState();
  const [typed, setTyped] = useState('');
  const [made, setMade] = useState('');
  return (
    <div className="with-button">
      <div onInput={({ target }) => setTyped((target as HTMLInputElement).value)}>
        <PickerField key={made} name="party" {...picker} />
      </div>
      <FormButton
        label={`New ${picker.source}`}
        small
        mutation="partyCreate"
        initial={{ name: form.values['party'] ? '' : typed, roles: [picker.source.toUpperCase()] }}
        done={`${picker.label} saved`}
        onDone={([party]) => {
          form.setValues({ party: party?.url });
          setMade(party?.url ?? '');
        }}
      >
        <PartyFields />
      </FormButton>
    </div>
  );
}
