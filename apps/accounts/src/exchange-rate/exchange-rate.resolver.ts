import { Resolver } from '@nestjs/graphql';
import { exchangeRateId } from '@tallyhouse/directory';
import { invalid, notFound } from '@tallyhouse/domain';
import { type Context, allRead } from '@tallyhouse/graph';
import { type Decide, Write, save } from '@tallyhouse/write-path';
import { exchangeRates } from './exchange-rate.document';
import { type RemoveInput, type SetInput, removeInput, setInput } from './exchange-rate.inputs';

@Resolver()
export class ExchangeRateResolver {
  @Write({
    about: "Sets a currency's rate from a day on, in place of any for that day. Posted documents keep theirs.",
    input: setInput,
    role: 'manager',
    bulk: true,
  })
  exchangeRateSet({ currency, rate, date, ...unread }: SetInput, { caller, calendar }: Context): Decide {
    allRead(unread);
    if (currency === caller.company.currency)
      throw invalid(`${currency} is the company's own currency, so it has no rate.`, 'currency');
    return async (write) => {
      const day = calendar.dayOf(date ?? write.stamp.at);
      const id = exchangeRateId({ currency, day });
      const base = (await write.exists(exchangeRates, id))
        ? await write.load(exchangeRates, id)
        : write.createUnchecked(exchangeRates, id);
      return save(exchangeRates, { ...base, currency, day, rate });
    };
  }

  @Write({
    about: 'Takes a rate out of the table, so that the one before it applies. Posted documents keep theirs.',
    input: removeInput,
    role: 'manager',
    bulk: true,
  })
  exchangeRateRemove({ id, ...unread }: RemoveInput): Decide {
    allRead(unread);
    return async (write) => {
      const stored = await write.load(exchangeRates, id);
      if (stored.rate === null) throw notFound('exchange rate', stored.id, 'id');
      return save(exchangeRates, { ...stored, rate: null });
    };
  }
}
