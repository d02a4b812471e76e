import { Reader } from '../simulation/reader';
import { World } from '../simulation/world';
import { ownInstance } from '../support/instance';

const instance = ownInstance();
const FIRST_SEED = Number(process.env.TALLYHOUSE_TEST_SEED ?? 1);

describe('the books as they were known', () => {
  it('gives back every figure that was read during random work, and what has changed adds up', async () => {
    const reader = new Reader(instance.api, FIRST_SEED, 12);
    await new World(reader.api, FIRST_SEED).run(300);
    expect(await reader.compare()).toEqual(['CANCELED', 'POSTED', 'REPRICED', 'RESTATED']);
  }, 300_000);
});
