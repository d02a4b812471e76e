import { collectDefaultMetrics, register } from 'prom-client';
import { GAUGES, type GaugeName } from './metrics';

export interface Reading {
  gauge: GaugeName;
  value: number;
  labels?: Record<string, string>;
}

interface Source {
  service: string;
  source: string;
  read: () => Promise<Reading[]>;
  reading?: Promise<Reading[] | null> | undefined;
}

export const METRICS_CONTENT_TYPE: string = register.contentType;

/** Well within Prometheus's 10 s, so that one source's outage does not hide all the other figures. */
const READ_LIMIT_MS = 4000;
const sources = new Set<Source>();
let watchesProcess = false;

/** Has `read` called at each scrape, until the function that this returns is called. */
export function onScrape(service: string, source: string, read: Source['read']): () => void {
  const entry = { service, source, read };
  sources.add(entry);
  return () => void sources.delete(entry);
}

/** This process's metrics, in Prometheus's text format. */
export async function scrape(): Promise<string> {
  // Watching the event loop takes a timer, which a process that nobody scrapes should not pay for.
  if (!watchesProcess) collectDefaultMetrics({ eventLoopMonitoringPrecision: 100 });
  watchesProcess = true;
  const results = await Promise.all([...sources].map(async (each) => ({ ...each, readings: await readInTime(each) })));
  for (const gauge of Object.values(GAUGES)) gauge.reset();
  for (const { service, source, readings } of results) {
    GAUGES.sourceUp.set({ service, source }, readings ? 1 : 0);
    for (const { gauge, labels, value } of readings ?? []) GAUGES[gauge].set({ service, ...labels }, value);
  }
  return register.metrics();
}

/** Scrapes share a read that is under way, so they cannot pile up on a source that hangs. */
function readInTime(source: Source): Promise<Reading[] | null> {
  const reading = (source.reading ??= source
    .read()
    .catch(() => null)
    .finally(() => (source.reading = undefined)));
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, READ_LIMIT_MS, null);
    void reading.then(resolve).finally(() => clearTimeout(timer));
  });
}
