import { fold, invalid } from '@tallyhouse/domain';
import type { Action } from '../book/action';
import { ASSET_ROLES } from './journal.entity';

/** The account that a variance's line brings from its reason code, if it may be used. */
export function ownAccountOf(
  action: Action,
  line: { line: number; account?: string | null | undefined },
): string | null {
  const { account } = line;
  if (!account) return null;
  if (ASSET_ROLES.every((role) => fold(action.book.start.accounts[role]) !== fold(account))) return account;
  throw invalid(
    `This reason books to ${account}, which holds the value of stock. Give the reason code another account.`,
    action.pathOf(line, 'reason'),
  );
}
