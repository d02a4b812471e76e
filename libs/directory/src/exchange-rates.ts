import type { RecordOf } from '@tallyhouse/contracts';
import { type Currency, type Day, type Rate, entryOf, invalid } from '@tallyhouse/domain';
import { Register } from './register';

type Entry = RecordOf<'exchangeRate'>;

export const exchangeRateId = ({ currency, day }: Pick<Entry, 'currency' | 'day'>): string => `${currency}-${day}`;

/** The table of rates. It has none for the company's own currency. */
export class ExchangeRates extends Register<Entry> {
  /** Each currency's rates by rising date, sorted when first asked for. */
  private readonly timelines = new Map<Currency, Entry[]>();

  constructor() {
    super({ kind: 'exchangeRate', urlKind: 'exchangerate', id: exchangeRateId, names: () => [] });
  }

  override put(record: Entry): void {
    super.put(record);
    this.timelines.delete(record.currency);
  }

  /** The latest rate on or before this day, if there is one. */
  on(currency: Currency, day: Day): Rate | null {
    const timeline = entryOf(this.timelines, currency, () =>
      this.all()
        .filter((each) => each.currency === currency && each.rate !== null)
        .sort((a, b) => (a.day < b.day ? -1 : 1)),
    );
    return timeline.findLast((each) => each.day <= day)?.rate ?? null;
  }

  /** As `on`, but a missing rate is refused. `path` is where the caller could have sent one. */
  require(currency: Currency, day: Day, path: string): Rate {
    const rate = this.on(currency, day);
    if (rate) return rate;
    const own = path.endsWith('exchangeRate') ? ', or give this one an exchange rate of its own' : '';
    throw invalid(
      `There is no exchange rate for ${currency} on or before ${day}. Add one to the table of rates${own}.`,
      path,
    );
  }
}
