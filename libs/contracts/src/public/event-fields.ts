import { type ZodObject, type ZodRawShape, z } from 'zod';
import { type Topic, publicTopic } from '../topic';

const text = (about: string): z.ZodString => z.string().describe(about);

/** The kinds of value in public events. */
export const eventField = {
  text,
  decimal: (about: string): z.ZodString => text(about).regex(/^-?\d+(\.\d+)?$/),
  moment: (about: string): z.ZodISODateTime => z.iso.datetime().describe(about),
  day: (about: string): z.ZodISODate => z.iso.date().describe(about),
  flag: (about: string): z.ZodBoolean => z.boolean().describe(about),
  /** One of the keys of a table of labels. */
  code: <Code extends string>(about: string, labels: Record<Code, string>): z.ZodType<Code> =>
    z.enum(Object.keys(labels) as Code[]).describe(about),
  list: <Item extends z.ZodType>(about: string, item: Item): z.ZodArray<Item> => z.array(item).describe(about),
};

const auditShape = {
  id: text('The id in its URL, and the key of the message.'),
  createdAt: eventField.moment('When it was first saved.'),
  createdBy: text('The id of the user who created it.'),
  updatedAt: eventField.moment('When it was last saved.'),
  updatedBy: text('The id of the user who last changed it.'),
};
export type EventAudit = z.infer<ZodObject<typeof auditShape>>;

export const itemShape = {
  sku: text('The product.'),
  packing: text('Such as `12/1`. Null for open stock.').nullable(),
  lotId: text('The lot or serial number.').nullable(),
  expiryDate: eventField.day('When the lot expires.').nullable(),
  manufactureDate: eventField.day('When the lot was made.').nullable(),
  sublocationId: text('The facility id of a bin.').nullable(),
};
export type EventItem = z.infer<ZodObject<typeof itemShape>>;

export const lineShape = {
  ...itemShape,
  quantity: eventField.decimal('Units, or cases where there is a packing.'),
  units: eventField.decimal('The quantity in units.'),
  unitPrice: eventField.decimal('The price of one unit, or of one case.').nullable(),
};
export type EventLine = z.infer<ZodObject<typeof lineShape>>;

/** A compacted topic that gets a record's whole state after each change, keyed by its id. */
export function recordsTopic<Shape extends ZodRawShape>(
  name: string,
  about: string,
  shape: Shape,
): Topic<z.infer<ZodObject<typeof auditShape & Shape>>> {
  return publicTopic(name, about, z.object({ ...auditShape, ...shape }), true);
}
