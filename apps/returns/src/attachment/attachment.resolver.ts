import { Resolver } from '@nestjs/graphql';
import { Refusal, idOf } from '@tallyhouse/domain';
import { allRead } from '@tallyhouse/graph';
import { type Decide, Write, save } from '@tallyhouse/write-path';
import { returns } from '../return/return.document';
import { type AddInput, type RemoveInput, addInput, removeInput } from './attachment.inputs';
import { ATTACHMENT } from './attachment.query';

const MAX_ATTACHMENTS = 20;

@Resolver()
export class AttachmentResolver {
  @Write({ about: `Attaches a file to a customer return, which can have ${MAX_ATTACHMENTS}.`, input: addInput })
  returnAttachmentAdd({ id: reference, fileName, contentType, content, ...unread }: AddInput): Decide {
    allRead(unread);
    return async (write) => {
      const document = await write.load(returns, reference);
      if (document.attachments.length >= MAX_ATTACHMENTS)
        throw new Refusal(
          'LIMIT_EXCEEDED',
          `A return has a limit of ${MAX_ATTACHMENTS} attachments. Remove one first.`,
          'id',
        );
      const id = String(write.next(ATTACHMENT.kind));
      const attachment = {
        id,
        fileName,
        contentType: contentType ?? 'application/octet-stream',
        size: content.length,
        added: write.stamp,
      };
      return {
        ...save(returns, { ...document, attachments: [...document.attachments, attachment] }),
        statements: [
          {
            sql: `INSERT INTO attachment VALUES ($1, $2, decode($3, 'base64'))`,
            values: [id, document.id, content.toString('base64')],
          },
        ],
        objects: [write.object(ATTACHMENT, id)],
      };
    };
  }

  @Write({ about: 'Deletes a file from a customer return.', input: removeInput })
  returnAttachmentRemove(input: RemoveInput): Decide {
    const { id: reference, attachmentId, ...unread } = input;
    allRead(unread);
    const id = idOf(ATTACHMENT.kind, attachmentId);
    return async (write) => {
      const document = await write.load(returns, reference);
      const attachments = document.attachments.filter((each) => each.id !== id);
      if (attachments.length === document.attachments.length)
        throw new Refusal(
          'NOT_FOUND',
          `Return ${document.id} has no attachment "${id.slice(0, 200)}".`,
          'attachmentId',
        );
      return {
        ...save(returns, { ...document, attachments }),
        statements: [{ sql: 'DELETE FROM attachment WHERE id = $1', values: [id] }],
      };
    };
  }
}
