import { unique } from '../support/client';
import { lockTable, stallLedger, untilRows, untilSettled } from '../support/in-flight';
import { ownInstance } from '../support/instance';
import { newSupplierReturn } from '../support/supplier-return';

const instance = ownInstance();

const stallShipments = () => lockTable(instance, 'shipments.outbox');

it.each([
  { moment: 'before shipments have taken the approval', stall: stallShipments, claims: 1 },
  { moment: 'while the pack job awaits the ledger', stall: () => stallLedger(instance), claims: 2 },
])('leaves exactly one pack job after a crash $moment', async ({ stall, claims }) => {
  const r = await newSupplierReturn(5, 2, instance.api);
  await (await r.allocate()).take();
  const approval = { id: r.id, idempotencyKey: unique('key') };
  const resume = await stall();
  const cutOff = instance.api.attempt('purchaseReturnApprove', approval).catch(() => 'no answer');
  await untilRows(instance, 'pending', (rows) => rows === claims);
  await instance.stop('SIGKILL');
  await resume();
  expect(await cutOff).toBe('no answer');

  await instance.start();
  await untilSettled(instance);
  await instance.api.write('purchaseReturnApprove', approval);
  expect(await r.jobs()).toEqual([{ status: 'SHIPMENT_INPUT', totalUnits: 2 }]);
  expect(await r.stock()).toEqual({ onHand: 5, available: 3 });
});
