import { type ImportOptions, type KindName, skippedFile } from '@tallyhouse/sheets';
import { api, unique } from '../support/client';
import { imported, preview, problemsIn, warningsOf, writesOf } from '../support/sheets';
import { newSite } from '../support/site';

let site: Awaited<ReturnType<typeof newSite>>;
let other: string;

beforeAll(async () => {
  site = await newSite({ facility: { allowNegativeStock: true } });
  other = unique('Shed');
  await api.write('facilityCreate', { name: other });
});

/** What a file would write, with ~ standing for a suffix that no other test has. */
async function read(kind: KindName, file: string, options: ImportOptions = {}) {
  const own = unique('');
  const text = file.replaceAll('~', own).replaceAll('THERE', other).replaceAll('HERE', site.name);
  const more = kind === 'products' ? {} : { createProducts: true, createParties: true, location: site.name };
  const plan = await preview(kind, text, { ...more, ...options });
  const inputs = JSON.parse(JSON.stringify(writesOf(plan)).replaceAll(own, '')) as Record<string, any>[];
  return { plan, inputs, documents: inputs.filter(({ lines }) => lines) };
}

const spelled = ({ lines }: Record<string, any>) =>
  lines
    .map(
      ({ product, quantity, unitPrice, unitCost = unitPrice }: any) =>
        `${quantity} ${product}${unitCost ? ` at ${unitCost}` : ''}`,
    )
    .join(', ');

it.each<[string, string, object[]]>([
  [
    'Shopify',
    `Handle,Title,Body (HTML),Vendor,Type,Option1 Value,Variant SKU,Variant Grams,Variant Price,Variant Barcode,Image Src,Variant Weight Unit,Status
     jug,Milk jug,<p>Glazed &amp; fired</p><p>Blue</p>,Potters,Jugs,Small,J1~,250,9.00,'0123~,a.jpg,kg,draft
     jug,,,,,Tall,J2~,900,14.00,,b.jpg,lb,
     jug,,,,,,,,,,c.jpg,,`,
    [
      { productId: 'J1', title: 'Milk jug - Small', description: 'Glazed & fired\nBlue', barcodes: ['0123'] },
      {
        productId: 'J2',
        title: 'Milk jug - Tall',
        weight: '900',
        weightUnit: 'g',
        category: 'Jugs',
        status: 'PRODUCT_INACTIVE',
      },
    ],
  ],
  [
    'WooCommerce',
    `ID,Type,SKU,Name,Published,Weight (lbs),Sale price,Regular price,Categories,Parent
     7,variable,,Scarf,1,.5,,,"Wear > Winter, Gifts",
     8,variation,S1~,Scarf - Red,-1,,15,20,,id:7`,
    [
      {
        productId: 'S1',
        itemPrice: '20',
        weight: '0.5',
        weightUnit: 'lb',
        category: 'Wear > Winter',
        status: 'PRODUCT_INACTIVE',
      },
    ],
  ],
  [
    'Magento',
    `sku,store_view_code,attribute_set_code,product_type,categories,name,product_online,price
     M1~,,Default,simple,"Root/Tools,Root/Tools/Saws",Bow saw,2,30
     M1~,de,Default,simple,,Bügelsäge,,`,
    [{ productId: 'M1', title: 'Bow saw', category: 'Tools/Saws', status: 'PRODUCT_INACTIVE' }],
  ],
  [
    'Square',
    'Token,Item Name,Variation Name,SKU,Price,Archived,Default Unit Cost\nX,Latte,Large,L1~,variable,Y,0.8',
    [{ productId: 'L1', title: 'Latte - Large', standardCost: '0.8', status: 'PRODUCT_INACTIVE' }],
  ],
  [
    'Odoo',
    'id,name,default_code,type,categ_id,list_price,barcode\n__export__.product_7,Shelf,O1~,product,All / Wood,12,False',
    [{ productId: 'O1', title: 'Shelf', category: 'All / Wood', itemPrice: '12' }],
  ],
  [
    'WooCommerce',
    "SKU,Name,Published,Regular price,Description\nS2~,Shawl,'-1,9,<p>Warm</p>\\n\\nWool\\nSee C:\\\\notes",
    [{ productId: 'S2', description: 'Warm\nWool\nSee C:\\notes', status: 'PRODUCT_INACTIVE' }],
  ],
  [
    'ERPNext',
    `ID,Item Code,Item Name,Item Group,Default Unit of Measure,Disabled,Weight Per Unit,Weight UOM,UOM (UOMs)
     E1~,E1~,Rivet,Parts,Nos,1,4,Gram,Nos
     ,,,,,,,,Box`,
    [{ productId: 'E1', category: 'Parts', weight: '4', weightUnit: 'g', status: 'PRODUCT_INACTIVE' }],
  ],
  [
    'ERPNext',
    `Data Import Template
     Table:,Item
     Column Labels:,ID,Item Name,Item Group,Default Unit of Measure,Standard Selling Rate,,ID,Company
     Column Name:,name,item_name,item_group,stock_uom,standard_rate,-,name,company
     Mandatory:,Yes,No,Yes,Yes,No,,Yes,Yes
     Type:,Data,Data,Link,Link,Currency,,Data,Link
     Start entering data below this line
     ,"""E2~""",Washer,Parts,Nos,0.2,,x1,Works`,
    [{ productId: 'E2', title: 'Washer', category: 'Parts', itemPrice: '0.2' }],
  ],
  [
    'Square',
    'Token,Item Name,Variation Name,SKU,Description\nX,Scone,Plain,L2~,Baked daily\nY,Scone,Cheese,L3~,',
    [{ title: 'Scone - Plain' }, { title: 'Scone - Cheese', description: 'Baked daily' }],
  ],
  [
    'QuickBooks Online',
    'Product/Service Name,Sales Description,SKU,Type,Sales Price / Rate,Purchase Cost\nTwine~,Jute,,Inventory,4,1.5',
    [{ productId: 'Twine', title: 'Twine', description: 'Jute', itemPrice: '4', standardCost: '1.5' }],
  ],
  [
    'QuickBooks Desktop',
    ',Active Status,Type,Item,Description,Cost,Price\n,Not-active,Inventory Part,Q1~,Peg,1,2\n,Active,Discount,Off,,,-10%',
    [{ productId: 'Q1', title: 'Peg', itemPrice: '2', status: 'PRODUCT_INACTIVE' }],
  ],
  [
    'Xero',
    '*ItemCode,ItemName,PurchasesUnitPrice,SalesDescription,SalesUnitPrice,Status\nX1~,Chalk,1.1,White,2.2,Archived',
    [{ productId: 'X1', title: 'Chalk', standardCost: '1.1', itemPrice: '2.2', status: 'PRODUCT_INACTIVE' }],
  ],
  [
    'Zoho',
    'Item ID,Item Name,Selling Price,Product Type,SKU,Purchase Price,Inventory Account\n1500000000000000001,Fuse,ZAR 1200.50,goods,Z1~,ZAR 800.00,Stock',
    [{ productId: 'Z1', title: 'Fuse', itemPrice: '1200.5', standardCost: '800' }],
  ],
  [
    'InvenTree',
    'ID,Name,IPN,Description,Category,Category Name,Active,Salable\n4,Diode,I1~,Fast,9,Semis,False,True',
    [{ productId: 'I1', title: 'Diode', category: 'Semis', status: 'PRODUCT_INACTIVE' }],
  ],
  [
    'Finale',
    'Product ID,Description,Notes,Std accounting cost,Item price,Std packing\nF1~,Rocket,Red,3,8,12/1',
    [{ productId: 'F1', title: 'Rocket', description: 'Red', standardCost: '3', packing: '12/1' }],
  ],
])('reads the products of %s', async (system, file, expected) => {
  const { plan, inputs } = await read('products', file);
  expect(plan.recognised).toContain(system);
  expect(inputs).toMatchObject(expected);
  expect(inputs.filter(({ category }) => /^(?:simple|product|goods|9)$/.test(category))).toEqual([]);
});

it.each<[string, KindName, string, string[], ImportOptions?]>([
  [
    'Shopify',
    'opening-stock',
    'Handle,Title,Option1 Value,SKU,COO,HERE,THERE\na,Pan,Small,A~,,4,not stocked\na,,Wide,B~,,0,7',
    ['4 A', '7 B'],
  ],
  [
    'Square',
    'opening-stock',
    'Token,Item Name,Variation Name,SKU,Default Unit Cost,Current Quantity HERE,New Quantity HERE,Current Quantity THERE\nT,Bun,,A~,2,5,6,\nU,Roll,,B~,1,No,,3',
    ['3 B at 1', '6 A at 2'],
  ],
  ['Magento', 'opening-stock', 'source_code,sku,status,quantity\ndefault,A~,1,8.0000', ['8 A']],
  [
    'Odoo',
    'opening-stock',
    'Product,Location,Lot/Serial Number,Quantity,Reserved Quantity\n[A~] Leg,HERE,,9,2\n[A~] Leg,Partners/Customers,,50,0',
    ['9 A'],
  ],
  [
    'ERPNext',
    'opening-stock',
    'Item,Warehouse,Opening Qty,Balance Qty,Balance Value,Valuation Rate\nA~,HERE,1,6,15,2.5\nTotal,,1,6,15,',
    ['6 A at 2.5'],
  ],
  [
    'InvenTree',
    'opening-stock',
    'Stock Item ID,Part ID,Part Name,Location Name,Quantity,Customer ID,Purchase Price\n1,3,A~,HERE,5,,2\n2,3,A~,,1,44,2',
    ['5 A at 2'],
  ],
  ['Finale', 'opening-stock', 'Product ID,Sublocation,Packing,Units QoH,Average cost\nA~,HERE,6/1,18,2', ['3 A at 12']],
  [
    'Shopify',
    'orders',
    `Name,Fulfillment Status,Discount Amount,Created at,Lineitem quantity,Lineitem name,Lineitem price,Lineitem sku,Cancelled at,Vendor,Lineitem discount
     #1~,unfulfilled,19,2025-01-02 10:00:00 -0500,2,Pan,30,A~,,Acme,10
     #1~,,,2025-01-02 10:00:00 -0500,1,Lid,40,B~,,Acme,0
     #2~,unfulfilled,0,2025-01-03 10:00:00 -0500,1,Pan,30,A~,2025-01-04 10:00:00 -0500,Acme,0
     #2~,,,2025-01-03 10:00:00 -0500,1,Lid,40,B~,,Acme,0`,
    ['2 A at 22.5, 1 B at 36'],
  ],
  [
    'Shopify',
    'shipments',
    'Name,Fulfillment Status,Lineitem quantity,Lineitem sku,Lineitem fulfillment status\n#1~,partial,2,A~,fulfilled\n#1~,,1,B~,pending',
    ['2 A'],
  ],
  [
    'WooCommerce',
    'orders',
    'Order Number,Order Status,SKU,Item #,Item Name,Quantity (- Refund),Item Cost\n1~,Processing,A~,1,Pan,2,7\n2~,Failed,A~,1,Pan,1,7',
    ['2 A at 7'],
  ],
  [
    'Square',
    'shipments',
    'Date,Item,Qty,Price Point Name,SKU,Gross Sales,Discounts,Net Sales,Transaction ID\n2025-01-02,Bun,4.0,Regular,A~,$10.00,-$2.00,$8.00,T~',
    ['4 A at 2'],
  ],
  [
    'Odoo',
    'orders',
    `Order Reference,Vendor,Status,Order Lines/Product,Order Lines/Quantity,Order Lines/Unit Price,Order Lines/Discount (%)
     P1~,Mill~,Purchase Order,[A~] Leg,4,10,0.5
     ,,,[B~] Top,1,30,0`,
    ['4 A at 9.95, 1 B at 30'],
  ],
  [
    'ERPNext',
    'orders',
    'ID,Customer,Status,Additional Discount Amount,Item Code (Items),Quantity (Items),Rate (Items),Rate (Taxes)\nS1~,Inn~,To Deliver and Bill,10,A~,2,25,5\n,,,,B~,1,50,\n,,,,,,,7',
    ['2 A at 22.5, 1 B at 45'],
  ],
  [
    'QuickBooks',
    'shipments',
    '*InvoiceNo,*Customer,*InvoiceDate,Item(Product/Service),ItemQuantity,ItemRate,*ItemAmount\n1~,Inn~,2025-01-02,A~,3,,12',
    ['3 A at 4'],
  ],
  [
    'QuickBooks',
    'shipments',
    'Date,Transaction Type,Num,Customer,Product/Service,Qty,Sales Price\n2025-01-02,Sales Receipt,1~,Inn~,A~,3,4\nTotal for A,,,,,3,',
    ['3 A at 4'],
  ],
  [
    'QuickBooks',
    'shipments',
    `Sales by Product/Service Detail
     ,Transaction date,Transaction type,Num,Customer full name,Quantity,Sales price,Amount,Balance
     A~,,,,,,,,
     ,2025-01-02,Invoice,1~,Inn~,3.00,4.00,12.00,12.00
     ,2025-01-03,Invoice,2~,Inn~,1.00,4.00,4.00,16.00
     Total for A~,,,,,4.00,,$16.00,
     B~,,,,,,,,
     ,2025-01-02,Invoice,1~,Inn~,2.00,5.00,10.00,10.00
     Total for B~,,,,,2.00,,$10.00,
     TOTAL,,,,,6.00,,$26.00,`,
    ['3 A at 4, 2 B at 5', '1 A at 4'],
  ],
  [
    'Xero',
    'shipments',
    'ContactName,InvoiceNumber,InvoiceDate,InventoryItemCode,Description,Quantity,UnitAmount,Discount,Type,Status\nMill~,B1~,2025-01-02,A~,Leg,5,8,25,Bill,Awaiting Payment\nMill~,B1~,2025-01-02,,Postage,1,3,,Bill,Awaiting Payment',
    ['5 A at 6'],
  ],
  [
    'Zoho',
    'orders',
    'SalesOrder Number,Status,Customer Name,Item Name,Product ID,SKU,QuantityOrdered,Item Price,Discount,Discount Amount\nS1~,confirmed,Inn~,Leg,1500000000000000001,A~,2,10,10%,2',
    ['2 A at 9'],
  ],
  [
    'Zoho',
    'orders',
    'Purchase Order Number,Purchase Order Status,Vendor Name,Item Name,SKU,QuantityOrdered,Item Price\nP1~,Issued,Mill~,Leg,A~,2,10\nP2~,Cancelled,Mill~,Leg,A~,3,10',
    ['2 A at 10'],
  ],
  [
    'Zoho',
    'orders',
    `Purchase Order Number,Vendor Name,Item Name,QuantityOrdered,Item Price,Entity Discount Percent,Entity Discount Amount
     P1~,Mill~,A~,2,10,5.00,0.0
     P1~,Mill~,B~,1,40,5.00,0.0
     P2~,Mill~,A~,3,10,33.33,9.00`,
    ['2 A at 9.5, 1 B at 38', '3 A at 7'],
  ],
  [
    'Zoho',
    'shipments',
    'Bill Number,Bill Status,Vendor Name,Product ID,Item Name,Quantity,Rate,Customer Name\nB1~,Overdue,Mill~,1500000000000000001,A~,2,10,Inn~',
    ['2 A at 10'],
  ],
  [
    'InvenTree',
    'shipments',
    'Supplier Part,Quantity,Order,Received,Purchase price,Total price,SKU,Internal Part Name\n31,9,7~,4,2.5,22.5,THEIRS,A~',
    ['4 A at 2.5'],
  ],
  [
    'InvenTree',
    'orders',
    'Order,Order.Reference,Part,Part.Ipn,Quantity,Purchase Price\n3,P1~,9,A~,2,5',
    ['2 A at 5'],
    { type: 'purchase' },
  ],
  ['Finale', 'orders', 'Order ID,Customer,Product ID,Packing,Quantity,Unit price\nS1~,Inn~,A~,,2,5', ['2 A at 5']],
  [
    'Odoo',
    'boms',
    'Product,Quantity,BoM Lines/Component,BoM Lines/Quantity\n[K~] Table,2,[A~] Leg,8\n,,[B~] Top,2\n[L~] Stool,1,[A~] Leg,3',
    ['4 A, 1 B', '3 A'],
  ],
  [
    'ERPNext',
    'boms',
    'ID,Item,Quantity,Is Default,Item Code (Items),Qty (Items)\nB1,K~,1,0,A~,9\n,,,,B~,9\nB2,K~,10,1,A~,5\n,,,,B~,20',
    ['0.5 A, 2 B'],
  ],
  [
    'Zoho',
    'boms',
    'Composite Item Name,SKU,Mapped Item Name,Mapped Item SKU,Mapped Quantity\nKit,K~,Leg,A~,4',
    ['4 A'],
  ],
  [
    'InvenTree',
    'boms',
    'Assembly,Component,Quantity,Allow Variants,ID,Component.Ipn,BOM Level\n1,2,2,False,11,A~,1\n2,4,5,False,21,C~,2\n1,3,1,False,12,B~,1\n3,2,1,False,31,A~,2\n2,4,5,False,21,C~,3',
    ['2 A, 1 B', '5 C', '1 A'],
    { product: unique('TOP') },
  ],
  ['Finale', 'boms', 'Product ID,Quantity,Item product ID\nK~,4,A~', ['4 A']],
])('reads an export of %s as %s', async (system, kind, file, expected, options = {}) => {
  const { plan, documents } = await read(kind, file, options);
  expect(plan.recognised).toContain(system);
  expect(documents.map(spelled).sort()).toEqual(expected.toSorted());
});

it('finds the products of an export that names them by title, and refuses two bills for one product', async () => {
  const [title, sku] = [unique('Oak top'), unique('TOP')];
  await api.write('productCreate', { productId: sku, title });
  const file = `Product,BoM Lines/Component,BoM Lines/Quantity\n${site.sku},${title},2`;
  expect(writesOf(await preview('boms', file))).toEqual([
    { product: site.sku, lines: [{ product: sku, quantity: '2' }] },
  ]);
  expect(await problemsIn('boms', `${file}\n${site.sku},${title},3`)).toEqual([
    expect.stringContaining('another bill'),
  ]);
});

it("reads Finale's report of bills, and a bill that is skipped keeps its product", async () => {
  const file = `Product ID,Description,Quantity,Product ID,Description,Component note
    K~,Kit,,,,Flat pack
    ,,2,A~,Leg,
    ,,3,B~,Top,Oiled
    L~,Stool,,,,
    ,,four,A~,Leg,`;
  const { plan, inputs, documents } = await read('boms', file, { skipBadRows: true });
  expect(plan.recognised).toContain('Finale');
  expect(documents.map((bill) => `${bill.product}: ${spelled(bill)}`)).toEqual(['K: 2 A, 3 B']);
  expect(inputs.flatMap(({ title }) => title ?? [])).toEqual(['Kit', 'Leg', 'Top']);
  const mended = Buffer.from(skippedFile(plan)).toString().replace('four', '4');
  expect((await read('boms', mended)).documents).toMatchObject([
    { product: expect.stringMatching(/^L/), lines: [{ quantity: '4' }] },
  ]);
});

it('does not merge the bills of a file that names none of their products', async () => {
  const file = `Assembly,Quantity,Allow Variants,Component.Ipn\n1,2,False,${site.sku}\n2,3,False,${site.sku}`;
  expect(await problemsIn('boms', file, { product: unique('TOP'), createProducts: true })).toEqual([
    expect.stringContaining('several bills'),
  ]);
});

it("names WooCommerce's variations after their parent and attributes, and asks before a name becomes a SKU", async () => {
  const file = `Type,SKU,Name,Published,Regular price,Parent,Attribute 1 value(s),Attribute 2 value(s)
    variable,V~,Vest~,1,,,"Red, Blue","S, L"
    variation,,,1,20,V~,Red,S
    variation,,Vest~,1,22,V~,Blue,L
    variation,W~,Winter vest,1,25,V~,Blue,S`;
  expect((await preview('products', file)).problems).toMatchObject(
    [3, 4].map((row) => ({ row, option: 'namesAsSkus' })),
  );
  expect((await read('products', file, { namesAsSkus: true })).inputs).toMatchObject([
    { productId: 'V', title: 'Vest' },
    { productId: 'Vest - Red, S', title: 'Vest - Red, S', itemPrice: '20' },
    { productId: 'Vest - Blue, L', itemPrice: '22' },
    { productId: 'W', title: 'Winter vest' },
  ]);
});

it('takes a column that is headed with a location for its quantities', async () => {
  const { documents } = await read('opening-stock', 'SKU,HERE,THERE\nA~,4,\nB~,1,2');
  expect(documents.map(spelled).sort()).toEqual(['2 B', '4 A, 1 B']);
});

it('offers to post the quantities of an item list, and posts them once', async () => {
  const sku = unique('ITEM');
  const file = `SKU,Name,Cost,Qty on hand,Warehouse\n${sku},Peg,2,5,${site.name}\n${sku},Peg,2,3,${other}\n${sku}b,Fee,,,`;
  const plan = await preview('products', file);
  expect(plan.notices).toContainEqual(
    expect.objectContaining({ option: 'openingStock', text: expect.stringContaining('Qty on hand') }),
  );
  expect(writesOf(plan).map(({ productId }) => productId)).toEqual([sku, `${sku}b`]);
  expect(await imported('products', file, { openingStock: true })).toMatchObject({ written: 4 });
  expect(await imported('products', file, { openingStock: true })).toMatchObject({ written: 0 });
  expect(await api.get('product', sku, 'stockOnHand valuation')).toEqual({ stockOnHand: 8, valuation: 16 });
});

it('reads a bill for the product that is named, by its levels and without the lines that have ended', async () => {
  const product = unique('TOP');
  const file = `Level,SKU,Qty,End date\n0,${product},1,\n1,A~,2,NULL\n2,C~,3,\n1,B~,9,2020-01-31\n1,B~,1,2999-01-31`;
  const { documents } = await read('boms', file, { product });
  expect(documents.map((bill) => `${bill.product}: ${spelled(bill)}`)).toEqual([`${product}: 2 A, 1 B`, 'A: 3 C']);
});

describe('nothing is guessed silently', () => {
  it.each([
    ['products', 'ID,Name\n1,Peg', 'productId', ['A']],
    ['products', 'ProductID,ProductNumber\n1,P-1', 'productId', ['A', 'B']],
    ['products', 'SKU,Price,Price\nP,1,2', 'itemPrice', ['B', 'C', '']],
    ['products', 'SKU,Product type\nP,simple', 'category', ['B', '']],
    ['opening-stock', 'SKU,Available\nP,3', 'quantity', ['B']],
  ] as const)('%s headed %j is a question', async (kind, file, field, letters) => {
    const { questions, changes } = await preview(kind, file);
    expect(questions).toMatchObject([{ option: 'map', field, choices: letters.map((value) => ({ value })) }]);
    expect(changes).toEqual([]);
  });

  it('names the columns that are left out and could matter, and the unit that is assumed', async () => {
    const { plan } = await read(
      'products',
      'SKU,Name,Price,Special price,UOM,Published,Colour,Old cost,Weight\nA~,Peg,5,4,BOX,0,Red,0,435',
    );
    expect(warningsOf(plan)).toEqual([
      'Column D (Special price) is not imported, though it may change a price.',
      'Column E (UOM) is not imported, though it may change a unit.',
      'Column F (Published) is not imported, though it may change a status.',
      "Weights with no unit are taken to be in kg, the company's unit",
    ]);
  });

  it.each<[string, ImportOptions?]>([
    ['Weight (g)\nA~,435'],
    ['weight_grams\nA~,435'],
    ['Weight\nA~,435 g'],
    ['Weight,Weight UOM\nA~,435,G'],
    ['Weight\nA~,435', { weightUnit: 'g' }],
  ])('keeps the unit of %j', async (rest, options = {}) => {
    expect((await read('products', `SKU,${rest}`, options)).inputs).toEqual([
      { productId: 'A', weight: '435', weightUnit: 'g' },
    ]);
  });

  it.each<[string, string, string, ImportOptions?]>([
    ['Discount', '0.15', '8.5'],
    ['Discount', '15%', '8.5'],
    ['Discount %', '15', '8.5'],
    ['Discount amount', '4', '8'],
    ['Order discount', '5', '7.5'],
    ['Order discount', '5%', '9.5'],
    ['Order discount (%)', '5', '9.5'],
    ['Order discount percent', '5', '9.5'],
    ['Discount', '4', '8', { discount: 'amount' }],
  ])('takes a %s of %s off the price', async (heading, discount, price, options = {}) => {
    const { documents } = await read('orders', `Order,SKU,Qty,Price,${heading}\n1~,A~,2,10,${discount}`, options);
    expect(documents.map(spelled)).toEqual([`2 A at ${price}`]);
  });

  it('asks what a discount of 4 is, and refuses a second currency on one order', async () => {
    const plan = await preview(
      'orders',
      `SKU,Qty,Price,Discount,Currency,Order\n${site.sku},2,10,4,EUR,X1\n${site.sku},2,10,,EUR,X1\n${site.sku},2,10,,USD,X1`,
      { location: site.name },
    );
    expect(plan).toMatchObject({ questions: [{ option: 'discount' }], problems: [{ row: 4, column: 'E (Currency)' }] });
  });

  it('keeps every row of a file with no header, and asks where it cannot tell', async () => {
    const map = { productId: 'B', title: 'A' };
    const skus = async (file: string, more = {}) =>
      (await read('products', file, { map, ...more })).inputs.map(({ productId }) => productId);
    expect(await skus('Peg,A~,1.5,\nItem,B~,2,\nPin,C~,3,Zinc')).toEqual(['A', 'B', 'C']);
    expect(await skus('Navn,Varenr,Pris\nPeg,A~,2')).toEqual(['A']);
    expect((await preview('products', 'Peg,A\nPin,B', { map })).questions).toMatchObject([{ option: 'headerRow' }]);
    expect(await skus('Peg,A~\nPin,B~', { headerRow: 0 })).toEqual(['A', 'B']);
  });

  it('makes a lone description the title, unless the product has one', async () => {
    const { inputs } = await read('products', `Code,Description,Category\nA~,Hose clamp,NULL\n${site.sku},Brass,NULL`);
    expect(inputs).toEqual([
      { productId: 'A', title: 'Hose clamp' },
      { id: site.sku, description: 'Brass' },
    ]);
  });
});

it('finds a product by a name that is too long for a SKU, and does not create one from it', async () => {
  const [productId, title] = [unique('Relay'), unique('Relay, '.repeat(16))];
  const file = `Composite Item Name,SKU,Mapped Item Name,Mapped Quantity\nKit,K~,"${title}",4`;
  const tooLong = [expect.stringContaining('limit of 100 characters')];
  expect(await problemsIn('boms', file.replace('~', productId), { createProducts: true })).toEqual(tooLong);
  expect(await problemsIn('products', `SKU,Title\n"${title}",Relay`)).toEqual(tooLong);
  await api.write('productCreate', { productId, title });
  expect((await read('boms', file)).documents.map(spelled)).toEqual([`4 ${productId}`]);
});
