import { randomUUID } from 'node:crypto';
import type { Message, Received, Topic } from '@tallyhouse/contracts';
import { z } from 'zod';
import type { WireMessage } from './transport';

const envelopeSchema = z.object({
  specversion: z.literal('1.0'),
  traceid: z.string().optional(),
  time: z.string().optional(),
  data: z.unknown(),
});

/** The header by which the CloudEvents binding for Kafka marks a value as a whole event. */
export const CONTENT_TYPE = { 'content-type': 'application/cloudevents+json; charset=UTF-8' };

/** Wraps a message as a CloudEvent in structured JSON mode. Its id stays the same if it is delivered twice. */
export function encode(service: string, { topic, key, data, traceId, event: given, webhook }: Message): WireMessage {
  const event = {
    specversion: '1.0',
    id: given?.id ?? randomUUID(),
    source: `/tallyhouse/${service}`,
    type: topic.name,
    subject: key,
    time: given?.time ?? new Date().toISOString(),
    datacontenttype: 'application/json',
    traceid: traceId,
    webhookid: webhook,
    data,
  };
  return { topic: topic.name, key, value: JSON.stringify(event) };
}

/** Throws if the message is not what the topic promises. */
export function decode<T>(topic: Topic<T>, value: string): Received<T> {
  const { data, traceid, time } = envelopeSchema.parse(JSON.parse(value));
  return { data: topic.schema.parse(data), traceId: traceid, sentAt: time };
}
