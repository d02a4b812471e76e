import { Poster } from '../../apps/webhooks/src/sending/poster';
import { Receiver } from '../support/receiver';

let receiver: Receiver;
const posters: Poster[] = [];
/** Every name leads to the receiver, with no real look-up. */
const toReceiver = jest.fn(async () => [{ address: '127.0.0.1', family: 4 }]);
const named = () => `http://shop.test:${receiver.port}/`;

function poster(allowsPrivate: boolean, limitMs = 30_000) {
  posters.push(new Poster(allowsPrivate, limitMs, toReceiver));
  return posters.at(-1)!;
}

beforeEach(async () => {
  receiver = await new Receiver().start();
  toReceiver.mockClear();
});
afterEach(async () => {
  await Promise.all(posters.splice(0).map((each) => each.close()));
  receiver.stop();
});

it('does not connect to loopback, by address or by a name that it looks up each time', async () => {
  const strict = poster(false);
  for (const url of [receiver.url, `http://[::ffff:127.0.0.1]:${receiver.port}/`, named(), named()])
    expect(await strict.post(url, {}, '{}')).toMatchObject({
      status: null,
      answer: expect.stringContaining('loopback'),
    });
  expect(toReceiver).toHaveBeenCalledTimes(2);
  expect(receiver.connections).toBe(0);
});

it('connects to the address that it judged, when private ones are allowed', async () => {
  expect(await poster(true).post(named(), {}, '{}')).toMatchObject({ status: 200, answer: 'Thanks' });
});

it('follows no redirect', async () => {
  receiver.answer = (_, response) => void response.writeHead(307, { location: `${receiver.url}/moved` }).end();
  expect(await poster(true).post(receiver.url, {}, '{}')).toMatchObject({ status: 307 });
  expect(receiver.requests).toBe(1);
});

it('gives up on a receiver that does not answer', async () => {
  receiver.answer = () => undefined;
  expect(await poster(true, 200).post(receiver.url, {}, '{}')).toMatchObject({
    status: null,
    answer: expect.stringMatching(/^No (answer|connection)/),
  });
});

it('reads only the start of an answer that never ends, and makes it storable', async () => {
  receiver.answer = (_, response) =>
    void response.writeHead(429, { 'retry-after': '7' }).write(`\0${'é'.repeat(50_000)}`);
  expect(await poster(true).post(receiver.url, {}, '{}')).toMatchObject({
    status: 429,
    retryAfterMs: 7000,
    answer: `\ufffd${'é'.repeat(499)}\ufffd`,
  });
});
