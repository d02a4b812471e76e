import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Rejection } from './rejection';

const KEPT = { queries: 10_000, characters: 10_000_000, charactersOfOne: 100_000 };

/** Apollo's automatic persisted queries: a client sends a query's hash, and its text only when that is not known. */
@Injectable()
export class PersistedQueries {
  /** By user too, so that nobody can learn what another has sent. */
  private readonly texts = new LRUCache<string, string>({
    max: KEPT.queries,
    maxSize: KEPT.characters,
    maxEntrySize: KEPT.charactersOfOne,
    sizeCalculation: (text) => text.length + 1,
  });

  /** A text that is too long, or is not what the hash says, is not kept. Its client then sends it every time. */
  keep(user: number, hash: string, text: string): void {
    if (createHash('sha256').update(text).digest('hex') === hash) this.texts.set(`${user} ${hash}`, text);
  }

  textOf(user: number, hash: string): string {
    const text = this.texts.get(`${user} ${hash}`);
    // Clients know this answer by its status and its exact words.
    if (text === undefined) throw new Rejection(200, 'PERSISTED_QUERY_NOT_FOUND', 'PersistedQueryNotFound');
    return text;
  }
}
