import { ago, audit, by, days, items, named, sku, stamp } from '../demo';
import { AUDIT, type Model, auditFilters, isWithin, lineGroups, linesOf, monthOf } from '../model';

export const customerReturn: Model = {
  kind: 'return',
  select: `returnId statusLabel: status(formatter: "default") returnDate subtotalInCompanyCurrency totalUnits customer { name } location { name }
    itemList { edges { node { reason disposition(formatter: "default") product { productId category } } } } ${AUDIT}`,
  nameOf: (row) => row.returnId,
  examples: () => [
    [
      'returnId: "RMA-101"',
      {
        returnId: 'RMA-101',
        returnUrl: '/main/api/return/RMA-101',
        return: { returnId: 'RMA-101' },
        status: 'RETURN_COMPLETED',
        statusExtended: 'Closed, received',
        returnDate: ago(18),
        closeDate: ago(14),
        notes: 'Soot on the glass.<br>Check the oil &amp; the wicks.',
        publicNotes: 'A credit note follows.',
        hasAttachment: '##hasAttachment',
        'hasAttachment(formatter: "default")': 'Attachment',
        attachments: [{ fileName: 'burn-test.txt', contentType: 'text/plain', recordCreatedUser: by('packer') }],
        customer: named('Hearth & Hollow'),
        party: named('Hearth & Hollow'),
        location: named('Eastgate Warehouse'),
        facility: named('Eastgate Warehouse'),
        order: { orderId: 'SO-5202' },
        saleShipment: { shipmentId: 'SO-5202-1' },
        shipmentList: [{ type: 'SALES_RETURN', receiveDate: ago(15), totalUnits: 6 }],
        product: sku('CND-SPR-8'),
        subtotal: 6 * 16,
        totalUnits: 6,
        itemList: items({
          reason: 'Burns unevenly',
          disposition: 'QUARANTINE',
          sublocation: named('Returns cage'),
          quantityReceived: 6,
          shortCode: 'SPR1',
        }),
        ...stamp('complete', 'manager'),
        ...audit('connector', 'manager'),
      },
    ],
    // A lantern and a case of sparklers, at what they were sold for.
    [
      'returnId: "RMA-102"',
      {
        statusExtended: 'Draft, not received',
        product: sku('Multiple products'),
        subtotal: 40 + 50,
        totalUnits: 11,
        'totalUnits(productUrlList: "LANT-STM")': 1,
        hasAttachment: null,
        shipmentList: [],
      },
    ],
    [
      'returnId: "RMA-601"',
      { currency: 'CAD', exchangeRate: '0.75', followsRateTable: true, subtotal: 32, subtotalInCompanyCurrency: 24 },
    ],
    ['returnId: "RMA-103"', { status: 'RETURN_CANCELLED', order: null, ...stamp('cancel', 'support') }],
    ['returnId: "RMA-104"', { statusExtended: 'Draft, partly received' }],
  ],
  filters: (rows) => ({
    returnId: [['"RMA-102"', ['RMA-102']]],
    returnUrl: [['"/main/api/return/RMA-103"', ['RMA-103']]],
    status: [
      ['"RETURN_CREATED"', ['RMA-102', 'RMA-104', 'RMA-601']],
      ['"RETURN_COMPLETED"', ['RMA-101']],
      ['"RETURN_CANCELLED"', ['RMA-103']],
    ],
    returnDate: [[days(10, 6), ['RMA-103', 'RMA-104']]],
    currency: [['"CAD"', ['RMA-601']]],
    customer: [['"Saltmarsh Inn"', ['RMA-102']]],
    location: [['"Market Street Shop"', ['RMA-103']]],
    orderOrderUrl: [['"/main/api/order/SO-5203"', ['RMA-104']]],
    saleShipment: [['"SO-5201-1"', ['RMA-102']]],
    product: [['"CND-SPR-8"', ['RMA-101', 'RMA-104']]],
    reason: [['"ordered too many"', ['RMA-102', 'RMA-103']]],
    hasAttachment: [
      ['true', ['RMA-101']],
      ['false', ['RMA-102', 'RMA-103', 'RMA-104', 'RMA-601']],
    ],
    search: [
      ['"soot"', ['RMA-101']],
      ['"unevenly northlight"', ['RMA-104']],
    ],
    searchCustom: [
      ['{ terms: "soot", extend: ["locationUrl"] }', ['RMA-101', 'RMA-102', 'RMA-104', 'RMA-601']],
      ['{ terms: "un0337", include: ["hazard class"] }', ['RMA-102']],
    ],
    ...auditFilters(rows),
  }),
  summary: {
    metrics: { subtotal: (row) => row.subtotalInCompanyCurrency, totalUnits: (row) => row.totalUnits },
    groups: {
      ...lineGroups,
      reason: (row) => linesOf(row).map(({ reason }) => reason),
      disposition: (row) => linesOf(row).map(({ disposition }) => disposition),
      status: (row) => row.statusLabel,
      month: (row) => monthOf(row.returnDate),
      location: (row) => row.location.name,
      customer: (row) => row.customer.name,
    },
    scopes: () => ({
      dateRange: [days(10, 6), (row) => isWithin(row.returnDate, 10, 6)],
      facilityUrlList: ['"Eastgate Warehouse"', (row) => row.returnId !== 'RMA-103'],
    }),
  },
};
