import { foreignDocumentQuestion } from '@tallyhouse/contracts';
import { type Currency, Refusal } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';

const KEEPERS = ['orders', 'shipments', 'returns'] as const;

/** A change only renames the currency of the books. Every rate is measured in the old one, and would become false. */
export async function requireNoRates({ caller, database, peers }: Context, currency: Currency): Promise<void> {
  const [rate] = await database.query<{ id: string }>('SELECT id FROM exchange_rate WHERE rate IS NOT NULL LIMIT 1');
  const documents = await Promise.all(KEEPERS.map((service) => peers.ask(service, foreignDocumentQuestion, {})));
  const document = documents.find(Boolean);
  if (!document && !rate) return;
  const reason = document
    ? `${document} uses another currency, at a rate against ${caller.company.currency}`
    : `the table has rates against ${caller.company.currency}, such as ${rate?.id}. Remove them first`;
  throw new Refusal('WRONG_STATUS', `The company's currency cannot become ${currency}: ${reason}.`, 'currency');
}
