import { Inject, Injectable } from '@nestjs/common';
import { type Caller, type Credentials, authenticateQuestion } from '@tallyhouse/contracts';
import { Services } from '@tallyhouse/service';
import { LRUCache } from 'lru-cache';

/** A key that is revoked through another gateway stops working here within this time. */
const TRUST_MS = 3000;
/** While accounts is down, a caller keeps working for this long after accounts last vouched for it. */
const OUTAGE_GRACE_MS = 5 * 60_000;
/** How long a known caller waits for an accounts service that hangs. */
const PATIENCE_MS = 1000;

interface Known {
  caller: Caller;
  askAgainAt: number;
  expiresAt: number;
}

export function credentialsIn(header = ''): Credentials | null {
  const [, scheme = '', value = ''] = /^(ApiKey|Bearer|Basic) +(\S.*)$/i.exec(header.trim()) ?? [];
  if (scheme.toLowerCase() !== 'basic') return value ? { keyId: null, secret: value } : null;
  const [, keyId, secret] = /^(\d+):(.+)$/s.exec(Buffer.from(value, 'base64').toString()) ?? [];
  return keyId && secret ? { keyId, secret } : null;
}

/** Turns an `Authorization` header into a caller, and asks accounts as seldom as is safe. */
@Injectable()
export class Authenticator {
  private readonly known = new LRUCache<string, Known>({ max: 10_000 });
  private readonly asking = new Map<string, Promise<Caller | null>>();

  constructor(@Inject(Services) private readonly services: Services) {}

  async callerOf(header = ''): Promise<Caller | null> {
    const now = Date.now();
    const known = this.known.get(header);
    if (known && now < known.askAgainAt) return known.caller;
    const answer = this.asking.get(header) ?? this.ask(header);
    if (!known || now >= known.expiresAt) return answer;
    const impatience = new Promise<undefined>((resolve) => setTimeout(() => resolve(undefined), PATIENCE_MS).unref());
    const caller = await Promise.race([answer.catch(() => undefined), impatience]);
    if (caller !== undefined) return caller;
    known.askAgainAt = Math.min(now + TRUST_MS, known.expiresAt);
    return known.caller;
  }

  /** After a write to accounts, since it may have changed a role, a key or the company's settings. */
  forgetAll(): void {
    this.known.clear();
    this.asking.clear();
  }

  forget(secret: string): void {
    for (const cache of [this.known, this.asking])
      for (const header of [...cache.keys()]) if (credentialsIn(header)?.secret === secret) cache.delete(header);
  }

  private async ask(header: string): Promise<Caller | null> {
    const credentials = credentialsIn(header);
    if (!credentials) return null;
    const answer = this.services.ask('accounts', authenticateQuestion, credentials);
    this.asking.set(header, answer);
    try {
      const caller = await answer;
      // An answer from before the last write must not be remembered after it.
      if (caller && this.asking.get(header) === answer)
        this.known.set(header, { caller, askAgainAt: Date.now() + TRUST_MS, expiresAt: Date.now() + OUTAGE_GRACE_MS });
      if (!caller) this.known.delete(header);
      return caller;
    } finally {
      if (this.asking.get(header) === answer) this.asking.delete(header);
    }
  }
}
