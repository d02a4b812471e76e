import { PRODUCTS, RECIPES } from './products';
import type { Story } from './story';

export const WORKS = 'Riverside Works';
export const WAREHOUSE = 'Eastgate Warehouse';
export const SHOP = 'Market Street Shop';

const address = (street1: string, city: string, stateRegion: string, postalCode: string): object => ({
  street1,
  city,
  stateRegion,
  postalCode,
  country: 'US',
});

const CUSTOMERS = {
  'Hearth & Hollow': address('14 Quarry Lane', 'Burlington', 'VT', '05401'),
  'Juniper Mercantile': address('220 Orchard Row', 'Asheville', 'NC', '28801'),
  'Saltmarsh Inn': address('3 Dune Road', 'Portland', 'ME', '04101'),
  'Paper Moth Gifts': address('87 Foundry Street', 'Providence', 'RI', '02903'),
  'Northlight Home': address('510 Birch Avenue', 'Duluth', 'MN', '55802'),
  'Copper Kettle Books': address('9 Chapel Walk', 'Ithaca', 'NY', '14850'),
  'Fernhouse Spa': address('66 Spring Terrace', 'Savannah', 'GA', '31401'),
};
export const CUSTOMER_NAMES = Object.keys(CUSTOMERS);

const SUPPLIERS = {
  'Prairie Wax Supply': address('1200 Elevator Road', 'Cedar Rapids', 'IA', '52401'),
  'Clearwater Containers': address('45 Furnace Way', 'Toledo', 'OH', '43604'),
  'Stillroom Aromatics': address('8 Copper Court', 'Trenton', 'NJ', '08608'),
  'Tinsmith Row Trading': address('301 Anvil Street', 'Allentown', 'PA', '18101'),
};

const parties = (role: string, addresses: Record<string, object>): object[] =>
  Object.entries(addresses).map(([name, place]) => ({
    name,
    roles: [role],
    addresses: [place],
    email: `orders@${name.toLowerCase().replace(/\W+/g, '-')}.example`,
  }));

export async function setUp({ write }: Story): Promise<void> {
  await write(
    'manager',
    'facilityCreate',
    { name: WORKS, address: address('2 Mill Race', 'Troy', 'NY', '12180') },
    { name: WAREHOUSE, address: { ...address('700 Eastgate Drive', 'Albany', 'NY', '12205'), street2: 'Unit 4' } },
    {
      name: SHOP,
      address: address('31 Market Street', 'Hudson', 'NY', '12534'),
      allowNegativeStock: true,
      allowBuilds: false,
    },
    { name: 'Oil Store', tracking: 'LOT', allowShipping: false, allowReturns: false },
    { name: 'Repair Bench', tracking: 'SERIAL', allowBuilds: false },
    { name: 'Old Mill', allowReceiving: false },
  );
  await write(
    'manager',
    'facilityCreate',
    ...['Materials', 'Curing racks'].map((name) => ({ name, parent: WORKS })),
    ...['A-01', 'A-02', 'B-01', 'Loading dock'].map((name) => ({ name, parent: WAREHOUSE })),
    { name: 'Returns cage', parent: WAREHOUSE, quarantine: true },
  );
  await write('support', 'facilityUpdate', { id: 'Old Mill', status: 'FACILITY_INACTIVE' });
  await write('manager', 'productCreate', ...PRODUCTS);
  await write(
    'manager',
    'partyCreate',
    ...parties('CUSTOMER', CUSTOMERS),
    ...parties('SUPPLIER', SUPPLIERS),
    { name: 'Swiftwing Parcel', roles: ['CARRIER'], phone: '518-555-0142' },
    { name: 'Ironroad Freight', roles: ['CARRIER'], phone: '518-555-0177' },
    { name: 'Gaslight Emporium', roles: ['CUSTOMER'], status: 'PARTY_DISABLED' },
  );
  await write(
    'manager',
    'bomSet',
    ...Object.entries(RECIPES).map(([product, parts]) => ({
      product,
      lines: Object.entries(parts).map(([part, quantity]) => ({ product: part, quantity })),
    })),
  );
  await write(
    'manager',
    'shortCodeCreate',
    { code: 'SPK10', product: 'SPARK-CAKE', packing: '10/1', lotId: 'BF-77' },
    { code: 'SPR1', product: 'CND-SPR-8', lotId: 'WS-01' },
  );
  await write('admin', 'integrationCreate', { name: 'Bookkeeping' }, { name: 'Web shop' });
}
