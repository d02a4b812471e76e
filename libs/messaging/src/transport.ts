import type { Topic } from '@tallyhouse/contracts';
import type { Instant } from '@tallyhouse/domain';

export interface WireMessage {
  topic: string;
  key: string;
  value: string;
}

export interface Lag {
  topic: string;
  messages: number;
}

/** The broker takes no batch of this size, so sending the same one again cannot help. */
export class TooLarge extends Error {}

/** Resolves once the batch is safely dealt with. If it rejects, the batch comes again. */
export type BatchHandler = (topic: string, messages: WireMessage[]) => Promise<void>;

/** Moments by topic. */
export type Since = ReadonlyMap<string, Instant>;

/** Carries messages at least once, and in order within a key. */
export interface Transport {
  /** Whether anyone can read this topic. If not, its messages need not be made. */
  carries(topic: Topic<unknown>): boolean;
  /** Whether sent messages wait in a broker. If not, sending a message also delivers it. */
  readonly hasBroker: boolean;
  /**
   * Call before sending or subscribing. Each restore begins a new epoch, and internal messages from any other epoch are
   * ignored from here on.
   */
  follow(epoch: string): void;
  /** Returns a test of whether the services have finished with all that these topics hold now. */
  checkpoint(topics: string[]): Promise<() => Promise<boolean>>;
  /** Makes sure that the topics exist. */
  prepare(topics: Topic<unknown>[]): Promise<void>;
  /** Rejects if `isCurrent` is false at the last moment, since the messages might then land after newer ones. */
  send(messages: WireMessage[], isCurrent?: () => boolean): Promise<void>;
  /**
   * Each group gets every message. Returns a function that stops, after the batch in hand; the group may then subscribe
   * to other topics. A broker may pass over what a topic got before its moment in `since`.
   */
  subscribe(group: string, topics: string[], handler: BatchHandler, since?: Since): Promise<() => Promise<void>>;
  /** How many messages wait for the groups that subscribed here. */
  lag(): Promise<Lag[]>;
  close(): Promise<void>;
}
