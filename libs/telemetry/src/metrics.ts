import { Counter, Gauge, Histogram } from 'prom-client';

const SECONDS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60];

export const requestSeconds = new Histogram({
  name: 'tallyhouse_request_seconds',
  help: "Time to answer a request on the gateway's port.",
  labelNames: ['route', 'status'],
  buckets: SECONDS,
});

export const postingSeconds = new Histogram({
  name: 'tallyhouse_posting_seconds',
  help: 'Time from saving a step to applying its verdict.',
  labelNames: ['service'],
  buckets: SECONDS,
});

export const writesDecided = new Counter({
  name: 'tallyhouse_writes_total',
  help: 'Writes and steps that this replica has decided, in a sole or a shared turn.',
  labelNames: ['service', 'turn'],
});

export const deadLetters = new Counter({
  name: 'tallyhouse_dead_letters_total',
  help: 'Messages that were set aside because they could not be decoded or handled.',
  labelNames: ['service', 'topic'],
});

const gauge = (name: string, help: string, ...labels: string[]): Gauge =>
  new Gauge({ name: `tallyhouse_${name}`, help, labelNames: ['service', ...labels] });

/** Nothing keeps these up to date. They are read from their sources at each scrape. */
export const GAUGES = {
  outboxDepth: gauge('outbox_depth', 'Messages that are saved and not yet sent.'),
  pendingSteps: gauge('pending_steps', 'Steps that await a verdict.'),
  pendingSeconds: gauge('oldest_pending_step_seconds', 'How long the oldest of those steps has waited.'),
  deadLetters: gauge('dead_letters_waiting', 'Dead letters that are neither replayed nor discarded.'),
  consumerLag: gauge('consumer_lag', "Messages in Kafka beyond the service's committed offsets.", 'topic'),
  failingDeliveries: gauge('webhook_deliveries_failing', 'Deliveries to active webhooks whose last attempt failed.'),
  sourceUp: gauge('source_up', 'Whether the database, or the transport, answered this scrape in time.', 'source'),
};

export type GaugeName = keyof typeof GAUGES;
