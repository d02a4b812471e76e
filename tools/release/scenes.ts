import type { Stage } from './stage';

/**
 * Awkward books, which one release may accept and another refuse or work out differently. Whatever a release stored
 * for them, every later one has to leave as it is.
 */
export const SCENES: Record<string, (stage: Stage) => Promise<unknown>> = {
  async 'LOSS-EXPLAINED'(s) {
    await s.open();
    await s.receive(-90, 60, 7);
    await s.count(-60, 48);
    await s.ship(-75, 12);
    await s.ship(-40, 5);
  },
  async 'GAIN-AND-LOSS'(s) {
    await s.open();
    await s.receive(-90, 30, 3.33);
    await s.count(-60, 36);
    await s.count(-45, 31);
    await s.receive(-80, 14, 5.17);
    await s.ship(-70, 17);
    await s.do('shipmentCancel', { id: await s.ship(-65, 2) });
    await s.build(-30, 7, 'PRUN_COMPLETED');
  },
  async 'COUNT-WITH-COST'(s) {
    await s.open();
    await s.count(-60, 20, { unitCost: 4 });
    await s.ship(-50, 3);
    await s.receive(-75, 20, 6.5);
  },
  async 'COUNT-CANCELED'(s) {
    await s.open();
    await s.receive(-90, 20, 2);
    const first = await s.count(-70, 15);
    await s.count(-50, 12);
    await s.ship(-80, 4);
    await s.do('varianceCancel', { id: first });
  },
  async 'COUNT-THEN-SALE-SAME-DAY'(s) {
    await s.open();
    await s.receive(-90, 50, 8);
    await s.count(-60, 44);
    await s.ship(-60, 6);
    await s.receive(-60, 5, 11);
  },
  async 'OPENING-COUNT'(s) {
    await s.open();
    await s.count(-90, 25, { unitCost: 1.5 });
    await s.ship(-90, 9);
  },
  async 'TRANSFER-BEFORE-COUNT'(s) {
    await s.open();
    await s.receive(-90, 12, 9);
    await s.count(-60, 12);
    const transfer = { origin: s.name, destination: await s.place('FAR'), lines: s.lines({ quantity: 1000 }) };
    await s.do('quickTransferCreate', { ...transfer, date: s.day(-75) });
  },
  async 'BIN-DOUBLED'(s) {
    await s.open();
    await s.receive(-90, 35, 2, { sublocation: await s.bin('A') });
    await s.count(-60, 35);
  },
  async 'LOT-DOUBLED'(s) {
    await s.open();
    const sublocation = await s.bin('A');
    await s.receive(-90, 16, 2, { sublocation, lotId: 'K1' });
    await s.count(-60, 16, { sublocation });
  },
  async 'CASES-DOUBLED'(s) {
    await s.open({}, { packing: '6/1' });
    await s.receive(-90, 4, 15, { packing: '6/1' });
    await s.count(-60, 24);
  },
  async 'CASE-OPENED'(s) {
    await s.open({}, { packing: '6/1' });
    await s.receive(-90, 4, 15, { packing: '6/1' });
    await s.do('shipmentCancel', { id: await s.ship(-80, 2) });
  },
  async 'LATE-SALE-LATER-BIN'(s) {
    await s.open();
    const [front, back] = [await s.bin('A'), await s.bin('B')];
    await s.receive(-90, 8, 5, { sublocation: front });
    await s.count(-60, 0, { sublocation: front });
    await s.receive(-50, 8, 6, { sublocation: back });
    await s.ship(-75, 8);
  },
  async 'LATE-SALE-LATER-LOT'(s) {
    await s.open({ tracking: 'LOT' });
    await s.receive(-90, 9, 2, { lotId: 'FIRST', expiryDate: s.day(9000) });
    await s.receive(-50, 9, 3, { lotId: 'SECOND', expiryDate: s.day(8000) });
    await s.ship(-70, 5);
  },
  async 'DRAFT-COUNTS'(s) {
    await s.open();
    const sublocation = await s.bin('A');
    await s.receive(-90, 18, 2, { sublocation });
    await s.count(-40, 17, { sublocation }, { commit: false });
    await s.count(-30, 15, {}, { commit: false });
    await s.count(-20, 16, { sublocation, countedAt: `${s.day(-21)}T10:30` }, { commit: false });
  },
  async 'NEGATIVE-STOCK'(s) {
    await s.open({ allowNegativeStock: true });
    await s.ship(-80, 7);
    await s.count(-60, 2);
    await s.receive(-70, 4, 5);
    await s.ship(-40, 6);
  },
  async 'COST-CHANGED'(s) {
    await s.open();
    await s.receive(-90, 10, 4);
    await s.do('averageCostChange', { product: s.name, averageCost: 4.75, date: s.day(-60) });
    await s.count(-60, 13);
    await s.ship(-70, 2);
  },
  async 'SENT-BACK-AT-OTHER-PRICE'(s) {
    await s.open();
    await s.receive(-90, 12, 40);
    await s.receive(-80, 6, 55);
    await s.ship(-70, 4, { unitPrice: 40 }, { type: 'PURCHASE_RETURN' });
  },
  async 'SENT-BACK-ON-ORDER'(s) {
    await s.open();
    await s.receive(-90, 5, 8);
    const order = await s.purchaseOrder({ quantity: 5, unitPrice: 70 });
    await s.receive(-80, 5, undefined, {}, { order });
    await s.do('shipmentShip', { id: await s.allocate(-75, 3, order), date: s.day(-70) });
    await s.allocate(-65, 2, order);
  },
  async 'ORDER-AT-TWO-PRICES'(s) {
    await s.open();
    const order = await s.purchaseOrder({ quantity: 6, unitPrice: 3 }, { quantity: 9, unitPrice: 4.5 });
    await s.receive(-90, 6, undefined, {}, { order });
    await s.receive(-80, 6, undefined, {}, { order });
  },
  async 'NEGATIVE-COST'(s) {
    await s.open();
    await s.receive(-90, 8, undefined, {}, { adjustments: [{ amount: -36 }] });
    await s.ship(-70, 3);
  },
  async 'FREE-LINE-PRICED'(s) {
    await s.open();
    const lines = s.lines({ quantity: 20, unitPrice: 6 }, { quantity: 3, unitPrice: 0 });
    const id = await s.receive(-90, 0, 0, {}, { lines });
    await s.do('shipmentCostsUpdate', { id, prices: s.lines({ unitPrice: 6.4 }) });
  },
  async 'TRANSFER-CHARGES'(s) {
    await s.open();
    await s.receive(-90, 15, 12);
    const transfer = { type: 'TRANSFER', destination: await s.place('FAR'), adjustments: [{ amount: 45 }] };
    await s.ship(-70, 6, {}, { ...transfer, advanceTo: 'SHIPMENT_DELIVERED' });
    await s.ship(-60, 4, {}, transfer);
  },
  async 'TRANSFER-CLOSED-SHORT'(s) {
    await s.open();
    await s.receive(-90, 14, 30);
    const destination = await s.place('FAR');
    const order = await s.order(14, {}, { type: 'TRANSFER_ORDER', destination });
    const id = await s.ship(-70, 14, {}, { type: 'TRANSFER', order });
    await s.do('shipmentReceive', { id, date: s.day(-65), closeShort: true, lines: s.lines({ quantity: 3 }) });
  },
  async 'HALF-A-SERIAL'(s) {
    await s.open({ tracking: 'SERIAL' });
    await s.receive(-90, 1, 240, { lotId: 'N-1' });
    await s.ship(-70, 0.5);
  },
  async 'SERIAL-TWICE'(s) {
    await s.open({ tracking: 'SERIAL' });
    await s.receive(-90, 1, 240, { lotId: 'N-1' });
    await s.receive(-80, 1, 260, { lotId: 'N-1' }, { destination: await s.place('UNTRACKED') });
  },
  async 'SERIAL-NEVER-SOLD'(s) {
    await s.open({ tracking: 'SERIAL' });
    await s.receive(-90, 1, 240, { lotId: 'N-1' });
    await s.takeBack(-60, await s.ship(-70, 1), { quantity: 1, lotId: 'N-9' });
  },
  async 'RETURN-WITHOUT-LOT'(s) {
    await s.open();
    await s.receive(-90, 6, 2, { lotId: 'K1', expiryDate: s.day(-20) });
    await s.takeBack(-60, await s.ship(-70, 6), { quantity: 4 });
  },
  async 'LOT-OF-CANCELED-RECEIPT'(s) {
    await s.open({ tracking: 'LOT' });
    await s.do('shipmentCancel', { id: await s.receive(-90, 6, 2, { lotId: 'K1', expiryDate: s.day(9000) }) });
  },
  async 'ORDER-NAMES-LOT'(s) {
    await s.open({ tracking: 'LOT' });
    await s.receive(-90, 4, 2, { lotId: 'K1' });
    await s.receive(-80, 4, 3, { lotId: 'K2' });
    await s.order(3, { lotId: 'K1' });
    await s.ship(-10, 4);
  },
  async 'EXPIRED-RESERVED'(s) {
    await s.open({ tracking: 'LOT' });
    await s.receive(-90, 7, 2, { lotId: 'K1', expiryDate: s.day(-30) });
    await s.order(7, {}, { allowBackorder: false });
  },
  async 'ORDER-OVERSHIPPED'(s) {
    await s.open();
    await s.receive(-90, 12, 2);
    const order = await s.order(2, {}, { allowBackorder: false });
    await s.order(10, {}, { allowBackorder: false });
    await s.ship(-10, 7, {}, { order });
  },
  async 'INACTIVE-WITH-ORDER'(s) {
    await s.open();
    await s.purchaseOrder({ quantity: 4, unitPrice: 2 });
    await s.do('facilityUpdate', { id: s.name, status: 'FACILITY_INACTIVE' });
  },
  async 'PACKED-IN-LOCKED-PERIOD'(s) {
    await s.open();
    await s.receive(-150, 9, 4);
    await s.ship(-125, 6, {}, { advanceTo: 'SHIPMENT_PACKED' });
  },
  async 'STARTED-IN-LOCKED-PERIOD'(s) {
    await s.open();
    await s.receive(-150, 9, 4);
    await s.build(-125, 6, 'PRUN_STARTED');
  },
  async 'ALLOCATED-IN-LOCKED-PERIOD'(s) {
    await s.open();
    await s.receive(-150, 9, 4);
    await s.do('shipmentPack', { id: await s.allocate(-130, 6), date: s.day(-125) });
  },
  async 'COUNTED-ON-LAST-LOCKED-DAY'(s) {
    await s.open();
    await s.receive(-150, 20, 4);
    await s.count(-120, 17);
    await s.ship(-130, 5);
    await s.ship(-120, 1);
  },
};

/** Each prepares one write, and gives the mutation and input of the step that is to be left in flight. */
export const STEPS: Record<string, (stage: Stage) => Promise<[mutation: string, input: object]>> = {
  'IN-FLIGHT-BUILD': async (s) => ['buildComplete', { id: await s.build(-5, 4, 'PRUN_STARTED') }],
  'IN-FLIGHT-SALE': async (s) => ['shipmentCreate', s.sale(-5, { quantity: 3 })],
  'IN-FLIGHT-RECEIPT': async (s) => ['shipmentCreate', s.receipt(-5, { quantity: 10, unitPrice: 8 })],
  'IN-FLIGHT-COUNT': async (s) => ['varianceCreate', s.stockTake(-5, { count: 8 })],
  'IN-FLIGHT-ORDER': async (s) => ['orderCreate', s.salesOrder({ quantity: 6 })],
  async 'IN-FLIGHT-RETURN'(s) {
    const input = { location: s.name, saleShipment: await s.ship(-8, 5), lines: s.lines({ quantity: 2 }) };
    return ['returnReceive', { id: await s.do('returnCreate', input) }];
  },
};
