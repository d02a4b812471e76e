import { z } from 'zod';
import { SERVICE_NAMES } from '../services';
import { publicTopic } from '../topic';

export const deadLettersTopic = publicTopic(
  'dead-letters',
  'Copies of messages that a service set aside, keyed by that service. They can hold costs and names of users.',
  z.object({
    service: z.enum(SERVICE_NAMES).describe('The service that could not take the message.'),
    topic: z.string().describe('The topic that it came from.'),
    key: z.string().describe('Its key.'),
    value: z.string().describe('Its value, read as UTF-8.'),
    truncated: z.boolean().describe('Whether `value` is only its first million characters.'),
    error: z.string().describe('Why it was set aside.'),
  }),
  false,
);
