import { Counter, Histogram } from 'prom-client';

export const postingSeconds = new Histogram({
  name: 'tallyhouse_posting_seconds',
  help: 'Time from saving a step to applying its verdict.',
  labelNames: ['service'],
  buckets: [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60],
});

export const deadLetters = new Counter({
  name: 'tallyhouse_dead_letters_total',
  help: 'Messages that were set aside because they could not be decoded or handled.',
  labelNames: ['service', 'topic'],
});
