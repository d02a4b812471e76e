import { Inject, Injectable } from '@nestjs/common';
import { type Caller, type Credentials, authenticateQuestion } from '@tallyhouse/contracts';
import { Services } from '@tallyhouse/service';
import { LRUCache } from 'lru-cache';

/** A key that is revoked through another gateway stops working here within this time. */
const TRUST_MS = 3000;

function credentialsIn(header: string): Credentials | null {
  const [, scheme = '', value = ''] = /^(ApiKey|Bearer|Basic) +(.+)$/i.exec(header.trim()) ?? [];
  if (scheme.toLowerCase() !== 'basic') return value ? { keyId: null, secret: value } : null;
  const [, keyId, secret] = /^([^:]*):(.+)$/s.exec(Buffer.from(value, 'base64').toString()) ?? [];
  return keyId && secret ? { keyId, secret } : null;
}

@Injectable()
export class Authenticator {
  private readonly known = new LRUCache<string, Caller>({ max: 10_000, ttl: TRUST_MS });

  constructor(@Inject(Services) private readonly services: Services) {}

  async callerOf(header = ''): Promise<Caller | null> {
    const known = this.known.get(header);
    if (known) return known;
    const credentials = credentialsIn(header);
    const caller = credentials && (await this.services.ask('accounts', authenticateQuestion, credentials));
    if (caller) this.known.set(header, caller);
    return caller;
  }

  /** After a write to accounts, since it may have changed a role, a key or the company's settings. */
  forget(): void {
    this.known.clear();
  }
}
