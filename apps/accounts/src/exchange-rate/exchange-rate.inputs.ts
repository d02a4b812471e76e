import { type Infer, currencyInput, input, rateInput } from '@tallyhouse/graph';

export const setInput = input.mutation('ExchangeRateInput', "A currency's rate from one day on.", {
  currency: currencyInput,
  rate: rateInput,
  date: input.date('The first day that it applies to. By default today.').optional(),
});
export type SetInput = Infer<typeof setInput>;

export const removeInput = input.mutation('ExchangeRateRemoveInput', 'A rate that was entered by mistake.', {
  id: input.reference("The rate's URL, or its currency and date, like EUR-2026-04-02."),
});
export type RemoveInput = Infer<typeof removeInput>;
