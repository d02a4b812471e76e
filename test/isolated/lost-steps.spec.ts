// Messages are lost here as they are queued. test/cluster/broker.spec.ts has a broker lose one.
import { unique } from '../support/client';
import { eventually } from '../support/eventually';
import { rowsIn, untilRows, untilSettled } from '../support/in-flight';
import { ownInstance } from '../support/instance';
import { operatorOf } from '../support/operator';
import { sql, tallyhouse } from '../support/processes';
import { newSite } from '../support/site';

const instance = ownInstance(['start'], { TALLYHOUSE_RESEND_MS: '300', TALLYHOUSE_VERDICT_TIMEOUT_MS: '100' });
instance.expectsErrors = true;
const { tamper } = operatorOf(instance);
const db = (text: string) => sql(instance.databaseUrl, text);

const keyed = (input: object) => ({ ...input, idempotencyKey: unique('key') });
const finalAnswer = (mutation: string, input: object) =>
  eventually(async () => {
    const result = await instance.api.attempt(mutation, input);
    expect(result.__typename).not.toBe('MutationPending');
    return result;
  });

async function openSite() {
  // A facility's rules are a step too, which may not be done within the short wait.
  const client = Object.assign(Object.create(instance.api), {
    write: async (mutation: string, input: object) => (await finalAnswer(mutation, keyed(input))).objects[0].url,
  });
  return newSite({ client });
}

/** Loses what a service sends to a topic, and keeps it in the table `lost`. */
const lose = (schema: string, topic: string) =>
  tamper(
    schema,
    `IF NEW.topic LIKE '%.${topic}.v1' THEN INSERT INTO public.lost SELECT NEW.topic, NEW.key, NEW.value; RETURN NULL; END IF`,
  );
const untilLost = () => eventually(async () => expect(await db('SELECT FROM lost')).not.toEqual([]));

/** Has a service keep its steps as release 0.1.0 did, without their commands. */
async function keepNoCommands(schema: string) {
  await db(`CREATE FUNCTION ${schema}.old() RETURNS trigger LANGUAGE plpgsql AS
    $$ BEGIN NEW.body = replace(NEW.body, '"command":', '"unknown":'); RETURN NEW; END $$;
    CREATE TRIGGER old BEFORE INSERT ON ${schema}.pending FOR EACH ROW EXECUTE FUNCTION ${schema}.old()`);
  return () => db(`DROP FUNCTION ${schema}.old CASCADE`);
}

async function receipt() {
  const site = await openSite();
  return { site, mutation: 'shipmentCreate', input: keyed(site.purchaseInput(3)) };
}

async function customerReturn() {
  const site = await openSite();
  const id = await instance.api.write('returnCreate', {
    location: site.location,
    lines: [{ product: site.sku, quantity: 3 }],
  });
  return { site, mutation: 'returnReceive', input: keyed({ id }) };
}

const COMMANDS = [
  ['a command', receipt, 'shipments', 'shipments', 'ledger-commands'],
  ['a delegated step', customerReturn, 'returns', 'returns', 'shipment-requests'],
] as const;
const VERDICTS = [
  ['a verdict', receipt, 'shipments', 'stock_ledger', 'shipments-verdicts'],
  ["a delegate's verdict", customerReturn, 'returns', 'shipments', 'returns-verdicts'],
] as const;

beforeAll(() => db('CREATE TABLE lost (topic text, key text, value text)'));
beforeEach(() => db('DELETE FROM lost'));

it.each([...COMMANDS, ...VERDICTS])('does a step once after %s is lost', async (_, prepare, __, sender, topic) => {
  const { site, mutation, input } = await prepare();
  const mend = await lose(sender, topic);
  expect(await instance.api.attempt(mutation, input)).toMatchObject({ __typename: 'MutationPending' });
  await untilLost();
  await mend();
  expect(await finalAnswer(mutation, input)).toMatchObject({ __typename: 'MutationSuccess' });
  expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 3 });
});

it('keeps the order of a bulk mutation whose steps are lost', async () => {
  const site = await openSite();
  const inputs = [1, 2, 3, 4, 5].flatMap((units) => [keyed(site.purchaseInput(units)), keyed(site.saleInput(units))]);
  const mend = await lose('shipments', 'ledger-commands');
  await instance.api.attempt('shipmentCreateMany', inputs);
  // The table keeps no order of its own.
  await db('CLUSTER shipments.pending USING pending_step_idx');
  await mend();
  await untilSettled(instance);
  const results = await instance.api.attempt('shipmentCreateMany', inputs);
  expect(results.map(({ __typename }: any) => __typename)).toEqual(inputs.map(() => 'MutationSuccess'));
});

it('leaves no dead letter for each time that it sends a step that cannot be read', async () => {
  const { site, mutation, input } = await receipt();
  const mend = await tamper('shipments', `NEW.value = 'x' || NEW.value; INSERT INTO public.lost VALUES (NEW.topic)`);
  await instance.api.attempt(mutation, input);
  await eventually(async () => expect((await db('SELECT FROM lost')).length).toBeGreaterThan(2));
  await mend();
  await untilSettled(instance);
  // The first message, and one for all its copies.
  expect(await rowsIn(instance, 'dead_letter')).toBe(2);
  expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 3 });
});

describe('a step that release 0.1.0 left pending', () => {
  it.each(COMMANDS)('is refused for good after %s is lost', async (_, prepare, owner, sender, topic) => {
    const { site, mutation, input } = await prepare();
    const mends = [await keepNoCommands(owner), await lose(sender, topic)];
    expect(await finalAnswer(mutation, input)).toMatchObject({
      reason: expect.stringContaining('lost before an upgrade'),
    });
    for (const mend of mends) await mend();

    await db(`INSERT INTO ${sender}.outbox (topic, key, value) SELECT * FROM lost`);
    await untilRows(instance, 'outbox', (rows) => rows === 0);
    await untilSettled(instance);
    expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 0 });
    expect(await finalAnswer(mutation, keyed(input))).toMatchObject({ __typename: 'MutationSuccess' });
  });

  it("is not refused while it waits in the ledger's slow lane", async () => {
    const { mutation, input } = await receipt();
    const park = `INSERT INTO stock_ledger.parked_command (step, command, products)
      SELECT (data->>'step')::uuid, data, '{}' FROM (SELECT NEW.value::json->'data' AS data) sent; RETURN NULL`;
    const mends = [await keepNoCommands('shipments'), await tamper('shipments', park)];
    expect(await finalAnswer(mutation, input)).toMatchObject({ __typename: 'MutationSuccess' });
    for (const mend of mends) await mend();
  });

  it.each(VERDICTS)('is finished after %s is lost', async (_, prepare, owner, sender, topic) => {
    const { site, mutation, input } = await prepare();
    const mends = [await keepNoCommands(owner), await lose(sender, topic)];
    expect(await finalAnswer(mutation, input)).toMatchObject({ __typename: 'MutationSuccess' });
    await untilLost();
    for (const mend of mends) await mend();
    expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 3 });
  });
});

it('ends with documents that agree with the ledger', async () => {
  expect(await tallyhouse(instance, ['verify'])).toMatchObject({ code: 0 });
});
