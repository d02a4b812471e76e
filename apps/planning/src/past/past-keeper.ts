import { setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable } from '@nestjs/common';
import { oncePerRequest } from '@tallyhouse/collections';
import { companyQuestion } from '@tallyhouse/contracts';
import { Batcher } from '@tallyhouse/database';
import { Unavailable, chunks, present } from '@tallyhouse/domain';
import type { Context, Resources } from '@tallyhouse/graph';
import { RESOURCES, type Worker } from '@tallyhouse/service';
import { loggerFor } from '@tallyhouse/telemetry';
import { Copier, copyStateOf } from './copier';
import { Past } from './past';
import { loadPasts } from './past.store';

const PRODUCTS_AT_ONCE = 500;
/** Changes are copied unasked once there have been none for this long. */
const QUIET_MS = 1500;
/** While they keep coming, copying rests for this many times as long as it took, so that postings hardly feel it. */
const REST = 20;
const SHORTEST_REST_MS = 5000;

const log = loggerFor('planning');

interface Wish {
  timeZone: string;
  /** A replica that is never read keeps nothing in memory. */
  reads: boolean;
}

/** Keeps the copy current: in the background when the ledger tells of a change, and before every read. */
@Injectable()
export class PastKeeper implements Worker {
  private readonly rounds = new Batcher<Wish, Past>(async (wishes) => {
    await this.round(wishes);
    return wishes.map(() => this.past);
  });
  private readonly stopper = new AbortController();
  private past = new Past();
  private loaded: { epoch: string; revision: number } | null = null;
  private started = false;
  private behind = true;
  private changedAt = 0;
  private following: Promise<void> | null = null;

  constructor(@Inject(RESOURCES) private readonly resources: Resources) {}

  start(): void {
    this.started = true;
    this.follow();
  }

  async stop(): Promise<void> {
    this.stopper.abort(new Unavailable('Planning is stopping.'));
    await this.following;
  }

  /** Has every posting that was answered before the call. */
  current(timeZone: string): Promise<Past> {
    return this.rounds.submit({ timeZone, reads: true });
  }

  follow(): void {
    this.changedAt = performance.now();
    this.behind = true;
    if (this.started) this.following ??= this.keepUp().finally(() => (this.following = null));
  }

  private async keepUp(): Promise<void> {
    const { signal } = this.stopper;
    let [took, failed] = [0, false];
    while (this.behind && !signal.aborted) {
      try {
        const restedAt = performance.now() + Math.max(SHORTEST_REST_MS, took * REST);
        do await sleep(QUIET_MS, null, { signal, ref: false });
        while (performance.now() < restedAt && (failed || performance.now() - this.changedAt < QUIET_MS));
        this.behind = failed = false;
        const began = performance.now();
        const { timeZone } = await this.resources.peers.ask('accounts', companyQuestion, {});
        await this.rounds.submit({ timeZone, reads: false });
        took = performance.now() - began;
      } catch (error) {
        this.behind = failed = true;
        if (!signal.aborted) log.info({ err: error }, "the ledger's history will be copied later");
      }
    }
  }

  private async round(wishes: Wish[]): Promise<void> {
    const reader = wishes.findLast(({ reads }) => reads);
    const { timeZone } = present(reader ?? wishes[0], 'a wish');
    await new Copier(this.resources, timeZone, this.stopper.signal).catchUp();
    if (reader || this.loaded) await this.load();
  }

  private async load(): Promise<void> {
    const { database } = this.resources;
    const state = await copyStateOf(database);
    if (state?.revision == null) throw new Unavailable("Planning is copying the ledger's history again. Try again.");
    const known = this.loaded?.epoch === state.epoch ? this.loaded.revision : -1;
    if (known === state.revision) return;
    const past = known < 0 ? new Past() : this.past;
    const changed = await database.query<{ product: number }>(
      'SELECT product FROM copied_product WHERE revision > $1',
      [known],
    );
    const keys = changed.map(({ product }) => product);
    for (const part of chunks(keys, PRODUCTS_AT_ONCE))
      for (const [product, its] of await loadPasts(database, part)) past.put(product, its);
    this.past = past;
    this.loaded = { epoch: state.epoch, revision: state.revision };
  }
}

export function pastOf(context: Context): Promise<Past> {
  return oncePerRequest(context, 'past', () =>
    context.resources.provider(PastKeeper).current(context.calendar.timeZone),
  );
}
