import { createRequire } from 'node:module';
import { stopIdleTimer } from './kafka-idle-timer';

const RequestQueue = createRequire(__filename)('kafkajs/src/network/requestQueue');
const newQueue = () => new RequestQueue({ maxInFlightRequests: 1, logger: { debug: () => undefined } });

beforeAll(() => jest.useFakeTimers());

// In order, since the mend lasts. If the first fails, kafkajs has put this right and the mend can go.
describe("kafkajs's request queue", () => {
  let queue: any;
  afterEach(() => queue.destroy());
  const isArmed = () => Boolean(queue.throttleCheckTimeoutId);

  it('arms a timer with nothing queued', () => {
    queue = newQueue();
    queue.checkPendingRequests();
    expect(isArmed()).toBe(true);
  });

  it('once mended, arms it only for a request that has to wait', () => {
    stopIdleTimer();
    queue = newQueue();
    queue.checkPendingRequests();
    expect(isArmed()).toBe(false);

    queue.maybeThrottle(60_000);
    queue.push({ entry: { correlationId: 1 }, expectResponse: true, sendRequest: () => undefined });
    expect(isArmed()).toBe(true);
  });
});
