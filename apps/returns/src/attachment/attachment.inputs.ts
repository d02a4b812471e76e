import { Refusal, invalid } from '@tallyhouse/domain';
import { type Infer, LIMITS, input } from '@tallyhouse/graph';

/** As base64, a file of this size still fits into a request. */
const MAX_MEGABYTES = 5;

function readContent(sent: string): Buffer {
  const text = sent.replace(/\s/g, '').replace(/={1,2}$/, '');
  const bytes = Buffer.from(text, 'base64');
  if (bytes.length > MAX_MEGABYTES * 1024 * 1024)
    throw new Refusal('LIMIT_EXCEEDED', `The file has ${bytes.length} bytes, and the limit is ${MAX_MEGABYTES} MB.`);
  // Node.js skips what it cannot decode, so only a round trip shows that all of it was read.
  if (!bytes.length || bytes.toString('base64').replace(/=+$/, '') !== text)
    throw invalid("It is empty or not base64. Send the file's bytes in the standard alphabet.");
  return bytes;
}

function readFileName(name: string): string {
  if (/[/\\\p{Cc}]/u.test(name) || /^\.+$/.test(name))
    throw invalid('Give a plain file name, with no folder or control character.');
  return name;
}

function readContentType(type: string): string {
  if (!/^[\w.+-]+\/[\w.+-]+$/.test(type)) throw invalid('Write it like image/png.');
  return type.toLowerCase();
}

const id = input.reference("The return's URL or id.");

export const addInput = input.mutation(
  'ReturnAttachmentAddInput',
  'A file for a return, such as a photo of the damage.',
  {
    id,
    fileName: input.name('What the file is called.', 255).map(readFileName),
    contentType: input.name('Its media type. By default application/octet-stream.').map(readContentType).optional(),
    content: input
      .text(`Its bytes as base64, up to ${MAX_MEGABYTES} MB of them.`, LIMITS.requestBytes)
      .map(readContent),
  },
);
export type AddInput = Infer<typeof addInput>;

export const removeInput = input.mutation('ReturnAttachmentRemoveInput', 'A file to delete.', {
  id,
  attachmentId: input.reference("The attachment's URL or id."),
});
export type RemoveInput = Infer<typeof removeInput>;
