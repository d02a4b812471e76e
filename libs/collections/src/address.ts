import type { Address } from '@tallyhouse/contracts';
import { text } from './fields';
import { objectType } from './object-type';

export const addressType = objectType<Address>('Address', 'A postal address.', {
  street1: text('Street', 'The first street line.'),
  street2: text('Street, second line', 'The second street line.'),
  city: text('City', 'The city or suburb.'),
  stateRegion: text('State or region', 'The state or region.'),
  postalCode: text('Postal code', 'The postal code.'),
  country: text('Country', 'The country.'),
});
