import { Resolver } from '@nestjs/graphql';
import { oncePerRequest } from '@tallyhouse/collections';
import { assetAccountsQuestion } from '@tallyhouse/contracts';
import { Refusal, codesOf, fold, given, invalid } from '@tallyhouse/domain';
import { type Context, allRead } from '@tallyhouse/graph';
import { type Decide, Write, save } from '@tallyhouse/write-path';
import { TYPES } from '../variance/variance.entity';
import { reasonCodes } from './reason-code.document';
import { type SetInput, setInput } from './reason-code.inputs';

/** Every variance write reads them all. */
const MAX_CODES = 500;

@Resolver()
export class ReasonCodeResolver {
  @Write({
    about: 'Adds a reason code, or changes its account or where it is active. Lines that have it keep it.',
    input: setInput,
    role: 'manager',
    bulk: true,
  })
  async reasonCodeSet({ name, types: chosen, account, ...unread }: SetInput, context: Context): Promise<Decide> {
    allRead(unread);
    if (account) await refuseAssetAccount(account, context);
    const types = codesOf(TYPES).filter((type) => chosen?.includes(type) ?? true);
    return async (write) => {
      const all = await write.query<{ id: string }>('SELECT id FROM reason_code');
      const known = all.find(({ id }) => fold(id) === fold(name));
      if (!known && all.length >= MAX_CODES)
        throw new Refusal('LIMIT_EXCEEDED', `There is a limit of ${MAX_CODES} reason codes.`, 'name');
      const base = known
        ? await write.load(reasonCodes, context.url(reasonCodes.kind, known.id))
        : { ...write.createUnchecked(reasonCodes, name), types, account: null };
      const keepsTypes = !chosen && account !== undefined;
      return save(reasonCodes, { ...base, ...given({ account, types: keepsTypes ? undefined : types }) });
    };
  }
}

async function refuseAssetAccount(account: string, context: Context): Promise<void> {
  const assets = await oncePerRequest(context, 'assetAccounts', () =>
    context.peers.ask('stock-ledger', assetAccountsQuestion, {}),
  );
  if (assets.some((each) => fold(each) === fold(account)))
    throw invalid(
      `${account} holds the value of stock, and must equal the valuation. Choose another account.`,
      'account',
    );
}
