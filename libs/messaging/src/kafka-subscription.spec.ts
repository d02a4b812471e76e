import { EventEmitter } from 'node:events';
import { KafkaSubscription } from './kafka-subscription';

/** Stands in for kafkajs, since a broker cannot be made to move a group at the instant that these cases need. */
class FakeConsumer extends EventEmitter {
  events = { CRASH: 'crash', GROUP_JOIN: 'join' };
  commitOffsets = jest.fn(async () => undefined);
  disconnect = jest.fn(async () => undefined);
  resolveOffset = jest.fn();
  connect = async () => undefined;
  subscribe = async () => undefined;
  private eachBatch: any;

  async run({ eachBatch }: any) {
    this.eachBatch = eachBatch;
    this.join();
  }

  join() {
    this.emit('join', { payload: { memberAssignment: {} } });
  }

  deliver(offset: string) {
    const batch = { topic: 'notes', partition: 0, messages: [{ offset }], lastOffset: () => offset };
    return this.eachBatch({ batch, resolveOffset: this.resolveOffset });
  }
}

async function subscribed(handler = async () => undefined) {
  const [first, second] = [new FakeConsumer(), new FakeConsumer()];
  const started = new Promise((resolve) => second.once('join', resolve));
  const kafka: any = { consumer: jest.fn().mockReturnValueOnce(first).mockReturnValueOnce(second) };
  const offsets: any = { committed: async () => new Map() };
  const log: any = { warn: jest.fn(), debug: jest.fn() };
  const subscription = new KafkaSubscription(kafka, offsets, 'group', ['notes'], handler, log, new Map());
  await subscription.start();
  return { subscription, first, second, started };
}

const AFTER_SEVEN = [{ topic: 'notes', partition: 0, offset: '8' }];

it('joins again when its commits go to a broker that no longer has the group', async () => {
  const { subscription, first, second, started } = await subscribed();
  first.commitOffsets.mockRejectedValue(
    new Error('retries exceeded', { cause: { type: 'NOT_COORDINATOR_FOR_GROUP' } }),
  );
  await first.deliver('7');
  await started;
  expect(first.disconnect).toHaveBeenCalled();
  await second.deliver('7');
  await subscription.stop();
  expect(second.commitOffsets.mock.calls).toEqual([[AFTER_SEVEN]]);
});

it('reads a batch again that was in hand while it rejoined, so that its offset is committed', async () => {
  const handler = jest.fn(async () => undefined);
  const { subscription, first } = await subscribed(handler);
  handler.mockImplementationOnce(async () => void first.join());
  await first.deliver('7');
  expect(first.resolveOffset).not.toHaveBeenCalled();
  await first.deliver('7');
  await subscription.stop();
  expect(first.commitOffsets.mock.calls).toEqual([[AFTER_SEVEN]]);
});
