import { field, limitPerRequest, objectType, stringsOf } from '@tallyhouse/collections';
import { idOf } from '@tallyhouse/domain';
import { type Args, type Context, type GraphPart, described } from '@tallyhouse/graph';
import type { Attachment } from '../return/return.entity';

export const ATTACHMENT = { typename: 'ReturnAttachment', kind: 'returnattachment' };

/** Aliases could otherwise make one small request fill the memory. */
const FILES_PER_REQUEST = 5;
const countFile = limitPerRequest(FILES_PER_REQUEST, 'files');

export const attachmentType = objectType<Attachment>(ATTACHMENT.typename, 'A file on a customer return.', {
  id: field.plain('ID!', 'ID', 'What `returnAttachment` knows it by.'),
  fileName: field.text('File name', 'What the file is called.'),
  contentType: field.text('Content type', 'Its media type, as its sender gave it.'),
  size: field.plain('Int!', 'Size', 'Its length in bytes.'),
  recordCreated: field.timestamp('Record created', 'When it was attached.', { get: (row) => row.added.at }),
  recordCreatedUser: field.relation('UserLogin', 'Record created user', 'Who attached it.', {
    get: (row) => row.added.user,
  }),
});

export const attachmentFileType = objectType<Attachment>('ReturnAttachmentFile', 'An attachment with its bytes.', {
  ...attachmentType.fields,
  content: field.plain(
    'String',
    'Content',
    `Its bytes as base64. A request may ask for ${FILES_PER_REQUEST} of these.`,
    {
      get: async ({ id }, context) => {
        countFile(context);
        const [row] = await context.database.query<{ content: Buffer }>(
          'SELECT content FROM attachment WHERE id = $1',
          [id],
        );
        return row?.content.toString('base64');
      },
    },
  ),
});

/** Files only ever leave as base64 within JSON, so no browser takes one for a page. */
export const attachmentPart: GraphPart = {
  definitions: [],
  queries: [
    described(
      'One file of a customer return, or null if there is none.',
      `returnAttachment(${described('Its URL or id.', 'attachmentId: ID!')}): ${attachmentFileType.name}`,
    ),
  ],
  resolvers: {
    Query: {
      returnAttachment: async (_: unknown, args: Args, { database }: Context): Promise<Attachment | undefined> => {
        const id = idOf(ATTACHMENT.kind, stringsOf(args['attachmentId']).join(''));
        const [row] = await database.query<{ attachments: Attachment[] }>(
          'SELECT attachments FROM attachment a JOIN customer_return r ON r.id = a.return_id WHERE a.id = $1',
          [id],
        );
        return row?.attachments.find((each) => each.id === id);
      },
    },
  },
};
