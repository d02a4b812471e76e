import { nameInPostgres } from '@tallyhouse/database';
import { WEIGHT_UNITS, invalid, isTimeZone } from '@tallyhouse/domain';
import {
  type Context,
  type Infer,
  LIMITS,
  addressInput,
  costMethodInput,
  currencyInput,
  input,
} from '@tallyhouse/graph';
import { MAX_LOGO_BYTES } from '@tallyhouse/pdf';

/** PostgreSQL reads an offset such as +02:00 with the opposite sign, so only named zones are taken. */
function readTimeZone(sent: string): string {
  if (!/^[a-z]/i.test(sent) || !isTimeZone(sent))
    throw invalid(`"${sent}" is not a time zone. Write one like Europe/London or UTC.`);
  const known = new Intl.DateTimeFormat('en-US', { timeZone: sent }).resolvedOptions().timeZone;
  // An abbreviation such as BST means different zones to different programs.
  if (sent.includes('/')) return known.toLowerCase() === sent.toLowerCase() ? known : sent;
  if (known === 'UTC') return known;
  throw invalid(`"${sent}" could mean several zones. Write one like Europe/London or UTC.`);
}

/** Reports count days in SQL. The zone that the company already has may be sent back. */
export async function requireKnownToPostgres({ database, caller }: Context, timeZone: string): Promise<void> {
  if (timeZone === caller.company.timeZone) return;
  const known = await nameInPostgres(database, timeZone);
  if (known === timeZone) return;
  const advice = known ? `Write ${known}.` : 'Choose another city that has the same time.';
  throw invalid(`PostgreSQL does not know the time zone "${timeZone}". ${advice}`, 'timeZone');
}

export const updateInput = input.mutation(
  'CompanyUpdateInput',
  "Changes to the company's settings. What is left out stays.",
  {
    name: input.name('What it is called.', 200).optional(),
    timeZone: input
      .name('The zone in which its days begin and end, such as Europe/London.')
      .map(readTimeZone)
      .optional(),
    weightUnit: input.oneOf('The standard unit of weights.', WEIGHT_UNITS).optional(),
    currency: currencyInput
      .about(
        'The currency of its books, such as USD. A change converts nothing, and is refused once another is in use.',
      )
      .optional(),
    costMethod: costMethodInput.about('How new products are costed. Those that exist keep their method.').optional(),
    address: addressInput.about('Its address, for the orders that it sends.').optional(),
    email: input.text('Its email address, for the orders that it sends.', 200).optional(),
    phone: input.text('Its telephone number, for the orders that it sends.', 50).optional(),
    taxId: input.text('Its tax or registration number, for the orders that it sends.', 100).optional(),
    logo: input
      .text(
        `A PNG or JPEG image of up to ${MAX_LOGO_BYTES / 1024} KB, as base64 or a data: URL. Null removes it.`,
        LIMITS.requestBytes,
      )
      .optional(),
    approvalThreshold: input
      .decimal("A variance worth more needs a second person's approval. Null means that none does.", 'notNegative')
      .optional(),
    completeFilledOrders: input
      .flag('Whether an order completes itself once all of it has been shipped or received.')
      .optional(),
  },
);
export type UpdateInput = Infer<typeof updateInput>;
