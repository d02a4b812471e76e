import type { ReactNode } from 'react';
import { NumberField, SelectField, graphql, textOf, useFormValue, useRead, useSession } from '../kit';
import { CURRENCY_OPTIONS } from './money';

const PARTY = graphql(`
  query PartyTerms($id: String!) {
    it: party(partyUrl: $id) {
      currency
      defaultTerms
    }
  }
`);

/** What the form's party brings to a document that does not say. */
export function usePartyTerms(field = 'party'): { currency: string; terms: string | undefined } {
  const id = textOf(useFormValue(field));
  const party = useRead(PARTY, id ? { id } : null).data?.it;
  const home = useSession().company.currency;
  return { currency: (id && party?.currency) || home, terms: (id && party?.defaultTerms) || undefined };
}

/** The currency that the form's prices are in. `source` is that of its order or sale. */
export function useFormCurrency(source?: string | null, partyField?: string): string {
  const { currency } = usePartyTerms(partyField);
  return textOf(useFormValue('currency')) || (source ?? currency);
}

interface RateFieldProps {
  currency: string | null;
  name?: string;
  label?: string;
  placeholder?: string;
}

/** Shown only for another currency, or while it holds a rate that the user may have to clear. */
export function RateField({
  currency,
  name = 'exchangeRate',
  label = 'Exchange rate',
  placeholder = 'From the table',
}: RateFieldProps): ReactNode {
  const home = useSession().company.currency;
  const typed = textOf(useFormValue(name));
  if ((!currency || currency === home) && !typed) return null;
  return <NumberField name={name} label={`${label}, in ${home} per ${currency}`} placeholder={placeholder} />;
}

export function CurrencyFields({ partyField }: { partyField?: string }): ReactNode {
  const { currency } = usePartyTerms(partyField);
  return (
    <>
      <SelectField name="currency" label="Currency" placeholder={`The usual: ${currency}`} options={CURRENCY_OPTIONS} />
      <RateField currency={useFormCurrency(null, partyField)} />
    </>
  );
}
