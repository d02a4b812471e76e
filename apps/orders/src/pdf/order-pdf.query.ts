import { field, limitPerRequest, objectType, stringsOf } from '@tallyhouse/collections';
import { type Company, letterheadQuestion } from '@tallyhouse/contracts';
import { type Args, type Context, type GraphPart, described, enumDefinition } from '@tallyhouse/graph';
import { PAPERS, type Paper, renderDocument } from '@tallyhouse/pdf';
import { orderCollection } from '../order/order.collection';
import { sheetOf } from './order-sheet';

/** Aliases could otherwise make one small request keep the service busy. */
const FILES_PER_REQUEST = 5;
const countFile = limitPerRequest(FILES_PER_REQUEST, 'PDF files');

interface OrderPdf {
  fileName: string;
  contentType: string;
  content: string;
}

export const orderPdfType = objectType<OrderPdf>('OrderPdf', 'An order as the other party is sent it.', {
  fileName: field.plain('String!', 'File name', 'A name to save it under.'),
  contentType: field.plain('String!', 'Content type', 'Its media type.'),
  content: field.plain('String!', 'Content', 'Its bytes as base64.'),
});

const usualPaper = ({ currency, timeZone }: Company): Paper =>
  timeZone.startsWith('America/') && ['USD', 'CAD', 'MXN'].includes(currency) ? 'LETTER' : 'A4';

async function orderPdf(_: unknown, args: Args, context: Context): Promise<OrderPdf | undefined> {
  const { caller, directory, calendar, peers } = context;
  countFile(context);
  const order = await orderCollection.find(stringsOf(args['order']).join(''), context);
  if (!order) return undefined;
  if (order.type === 'PURCHASE_ORDER') context.requireCosts("A purchase order's PDF");
  const sender = { ...caller.company, ...(await peers.ask('accounts', letterheadQuestion, {})) };
  const sheet = await directory.resolving(() => sheetOf(order, sender, directory, calendar));
  const bytes = await renderDocument(sheet, (args['paper'] as Paper | null | undefined) ?? usualPaper(caller.company));
  return {
    fileName: `${sheet.title.toLowerCase()} ${order.id}`.replace(/[^\p{L}\p{M}\p{N}_]+/gu, '-') + '.pdf',
    contentType: 'application/pdf',
    content: bytes.toString('base64'),
  };
}

export const orderPdfPart: GraphPart = {
  definitions: [enumDefinition('Paper', 'A size of paper.', PAPERS)],
  queries: [
    described(
      `A purchase order, a sales order's confirmation or a transfer order as a PDF, with no private notes. Null if there is no such order. A purchase order needs the permission to see costs. A request may ask for ${FILES_PER_REQUEST}.`,
      `orderPdf(${described("The order's URL or id.", 'order: ID!')} ${described('By default US Letter for a company in North America, else A4.', 'paper: Paper')}): ${orderPdfType.name}`,
    ),
  ],
  resolvers: { Query: { orderPdf } },
};
