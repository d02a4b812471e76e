import type { FastifyReply } from 'fastify';

/** Resolves if the connection closes before the answer has been sent, and otherwise never. */
export function clientGone({ raw }: FastifyReply): Promise<void> {
  return new Promise((resolve) => {
    if (raw.destroyed) resolve();
    else raw.once('close', () => raw.writableEnded || resolve());
  });
}
