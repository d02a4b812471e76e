import { type Address, TRACKING_LABELS } from '@tallyhouse/contracts';
import { parseCurrency, parseLot, parsePacking, parseRate } from '@tallyhouse/domain';
import { allRead } from './unread';
import * as input from './input';

export const postingDateInput = input
  .date('When it took effect. By default now; a past date alone means the end of that day. Never in the future.')
  .optional();

export const stepInput = input.mutation('StepInput', 'Takes a document one step on.', {
  id: input.reference("The document's URL or id."),
  date: postingDateInput,
});
export type StepInput = input.Infer<typeof stepInput>;

export const packingInput = input.text('A case, such as `12/1` for 12 × 1 units.', 50).map(parsePacking).optional();
export const lotInput = input.text('A lot or serial number.', 200).map(parseLot).optional();

const addressLine = (about: string): input.InputField<string | null | undefined> => input.text(about, 200).optional();

export const addressInput = input
  .object('AddressInput', 'A postal address.', {
    street1: addressLine('The first street line.'),
    street2: addressLine('The second street line.'),
    city: addressLine('The city or suburb.'),
    stateRegion: addressLine('The state or region.'),
    postalCode: addressLine('The postal code.'),
    country: addressLine('The country.'),
  })
  .map(
    ({
      street1 = null,
      street2 = null,
      city = null,
      stateRegion = null,
      postalCode = null,
      country = null,
      ...unread
    }): Address => {
      allRead(unread);
      return { street1, street2, city, stateRegion, postalCode, country };
    },
  );

export const trackingInput = input.choice('Tracking', 'What inbound lines must name.', TRACKING_LABELS).optional();

export const currencyInput = input.text('A three-letter currency code, such as EUR.', 50).map(parseCurrency);
export const rateInput = input
  .text("Units of the company's currency for one unit of the other, with up to 12 decimals.", 100)
  .map(parseRate);
