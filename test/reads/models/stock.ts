import { ago, ahead, days, named, sku } from '../demo';
import { type Model, PLACE, isAt } from '../model';

const LANTERNS = 'product: "LANT-STM"';
const ON_HAND = 'type: "STOCK_ON_HAND"';
const SHOP = 'Market Street Shop';

export const stock: Model = {
  kind: 'stock',
  select: `stockUrl units stockReserved type typeLabel: type(formatter: "default") lotId product { productId category } place: sublocationOrLocation ${PLACE}`,
  nameOf: (row) => `${row.units} ${row.product.productId} ${row.typeLabel} at ${row.place.name}`,
  examples: () => [
    // Of 20 cases, 3 were sold, 2 went to the shop and 2 were damaged.
    [
      'product: "SPARK-CAKE" sublocation: "B-01"',
      {
        stockId: expect.stringMatching(/^\d+$/),
        stockUrl: expect.stringMatching(/^\/main\/api\/stock\/\d+$/),
        title: 'Cake sparklers, box of 8',
        type: 'STOCK_ITEM_ON_HAND',
        product: sku('SPARK-CAKE'),
        location: named('Eastgate Warehouse'),
        sublocation: named('B-01'),
        sublocationOrLocation: named('B-01'),
        facility: named('B-01'),
        packing: '10/1',
        unitsPerCase: 10,
        quantity: 13,
        units: 130,
        averageCost: 2.2,
        valuation: 286,
        lotId: 'BF-77',
        'lotId(formatter: "default")': 'Exp: BF-77',
        lotIdUnprefixed: 'BF-77',
        lotIdSearch: 'BF-77',
        shortCode: 'SPK10',
        manufactureDate: ago(200),
        expiryDate: ahead(500),
        stock: 130,
        stockOnHand: 130,
        stockAvailable: 130,
        sellable: true,
        stockSellable: 130,
        stockRemaining: 130,
        stockAvailableToPromiseUnits: 130,
        stockOnOrder: 0,
        'stockOnHand(count: caseQuantity)': 13,
        'stockOnHand(count: caseUnits)': 130,
        'stockOnHand(count: openQuantity)': 0,
        'stockOnHand(count: totalCaseEquivalents)': 13,
        [`stockOnHand(facilityUrlList: "${SHOP}")`]: 0,
        'stockOnHand(facilityUrlList: "Eastgate Warehouse")': 130,
      },
    ],
    // Of 300 jars, two builds took 150. A case is 12.
    [
      `product: "JAR-GRN" ${ON_HAND}`,
      { 'stock(count: openQuantity)': 150, 'stock(count: openCaseEquivalents)': 12.5, 'stock(count: caseQuantity)': 0 },
    ],
    ['product: "JAR-GRN" type: "WIP"', { build: { buildId: 'B-3203' }, stockWorkInProgress: 50, stockOnHand: 0 }],
    [
      'product: "JAR-GRN" type: "On order"',
      {
        order: { orderId: 'PO-2102' },
        orderType: 'PURCHASE_ORDER',
        sublocation: null,
        sublocationOrLocation: named('Riverside Works'),
        stockOnOrder: 240,
        'stock(stockType: onOrder)': 240,
        valuation: null,
      },
    ],
    [
      `${LANTERNS} type: "Packed"`,
      { shipment: { shipmentId: 'SO-5301-1' }, order: { orderId: 'SO-5301' }, stockPacked: 4, valuation: 44 },
    ],
    [
      `${LANTERNS} type: "In transit"`,
      { shipment: { shipmentId: 'TO-701-2' }, location: named(SHOP), stockInTransit: 4 },
    ],
    [
      `${LANTERNS} type: "Reserved"`,
      {
        stockReserved: 0,
        'stockReserved(reservationType: onHand)': 3,
        'stock(stockType: reservedOnHand)': 3,
        stockAvailable: -3,
      },
    ],
    ['lotIdSearch: "MP-7001"', { location: named('Eastgate Warehouse'), valuation: 60 + 30 / 3 }],
    ['lotIdSearch: "OS-31"', { units: 37, expiryDate: ahead(200) }],
    [
      'product: "SET-DISC"',
      {
        type: 'STOCK_ITEM_RSVD',
        order: { orderId: 'SO-5305' },
        stockReserved: 20,
        'stockReserved(reservationType: all)': 20,
        'stock(stockType: reservedBackordered)': 20,
        'stock(stockType: available)': -20,
      },
    ],
  ],
  filters: (rows) => ({
    stockUrl: [[`"${rows[0].stockUrl}"`, (row) => row === rows[0]]],
    product: [['"spark-cake"', ['130 SPARK-CAKE On hand at B-01', `20 SPARK-CAKE On hand at ${SHOP}`]]],
    productUrl: [['"/main/api/product/DIFF-REED"', [`10 DIFF-REED On hand at ${SHOP}`]]],
    type: [
      ['"STOCK_ITEM_ON_HAND"', ['34 LANT-STM On hand at B-01', `5 LANT-STM On hand at ${SHOP}`], LANTERNS],
      ['"STOCK_ITEM_PACKED"', ['4 LANT-STM Packed at B-01']],
      ['"STOCK_ITEM_IN_TRANSIT"', [`4 LANT-STM In transit at ${SHOP} (in transit)`]],
      [
        '"STOCK_ITEM_WIP"',
        [
          '1 OIL-SPR WIP at Materials',
          '50 JAR-GRN WIP at Materials',
          '2 PLATE-HOT WIP at Riverside Works',
          '5 SHEET-COP WIP at Riverside Works',
        ],
      ],
      [
        '"STOCK_ITEM_ON_ORDER"',
        ['20 LANT-STM On order at Eastgate Warehouse', `4 LANT-STM On order at ${SHOP}`],
        LANTERNS,
      ],
      ['"STOCK_ITEM_RSVD"', ['3 LANT-STM Reserved at Eastgate Warehouse'], LANTERNS],
    ],
    sellable: [
      ['true', ['24 MIST-LIN On hand at A-02', '48 MIST-LIN On hand at A-02'], `product: "MIST-LIN" ${ON_HAND}`],
      ['false', ['6 MIST-LIN On hand at A-02', '8 CND-SPR-8 On hand at Returns cage'], ON_HAND],
    ],
    backordered: [
      ['true', (row) => row.stockReserved > 0],
      ['false', (row) => !row.stockReserved],
    ],
    orderType: [
      ['"SALES_ORDER"', ['4 LANT-STM Packed at B-01'], LANTERNS],
      ['"PURCHASE_ORDER"', ['20 LANT-STM On order at Eastgate Warehouse'], LANTERNS],
      ['"TRANSFER_ORDER"', [`4 LANT-STM In transit at ${SHOP} (in transit)`, `4 LANT-STM On order at ${SHOP}`]],
    ],
    facilityUrl: [
      ['["Returns cage", "Oil Store"]', ['8 CND-SPR-8 On hand at Returns cage', '4 OIL-SPR On hand at Oil Store']],
    ],
    location: [[`"${SHOP}"`, (row) => isAt(row.place, SHOP)]],
    sublocation: [['"Returns cage"', ['8 CND-SPR-8 On hand at Returns cage']]],
    lotIdSearch: [['"Lot: kw-00"', ['1 WARM-ELE On hand at Repair Bench', '1 WARM-ELE On hand at Repair Bench']]],
    expiryDate: [[days(5, -6), ['6 MIST-LIN On hand at A-02', '24 MIST-LIN On hand at A-02']]],
    asOf: [
      [`"${ago(52)}"`, ['55 LANT-STM On hand at B-01', '5 LANT-STM Packed at B-01'], LANTERNS],
      [`"${ago(61)}"`, [], LANTERNS],
    ],
    search: [
      ['"lantern shop"', (row) => row.product.productId === 'LANT-STM' && isAt(row.place, SHOP)],
      ['"sa-2340"', ['4 OIL-SPR On hand at Oil Store']],
    ],
    searchCustom: [['{ terms: "sa-2340", extend: ["productUrl"] }', (row) => row.product.productId === 'OIL-SPR']],
  }),
  summary: {
    metrics: { units: (row) => row.units },
    groups: {
      product: (row) => row.product.productId,
      category: (row) => row.product.category,
      location: (row) => row.place.location.name,
      type: (row) => row.typeLabel,
      lot: (row) => row.lotId,
    },
    scopes: () => ({
      dateRange: [days(80), (row) => row.product.productId === 'WARM-ELE'],
      facilityUrlList: [`"${SHOP}"`, (row) => isAt(row.place, SHOP)],
    }),
  },
};
