import { SERVICE_NAMES, type ServiceName } from '@tallyhouse/contracts';
import { InvalidArgumentError } from 'commander';

export type Scale = Partial<Record<ServiceName, number>>;

/** More would use up embedded PostgreSQL's connections. */
const MAX_PROCESSES = 30;

/** Reads `stock-ledger=2,shipments=2`, on top of any earlier use of the option. */
export function parseScale(text: string, earlier: Scale = {}): Scale {
  const scale = { ...earlier };
  for (const part of text.split(',')) {
    const [, name, count] = /^\s*([\w-]+)=([1-9]\d*)\s*$/.exec(part) ?? [];
    const service = SERVICE_NAMES.find((each) => each === name);
    if (!service)
      throw new InvalidArgumentError(
        `Write SERVICE=COUNT, with a count of 1 or more and one of these services: ${SERVICE_NAMES.join(', ')}.`,
      );
    scale[service] = Number(count);
  }
  if (SERVICE_NAMES.reduce((sum, service) => sum + (scale[service] ?? 1), 0) > MAX_PROCESSES)
    throw new InvalidArgumentError(`One machine runs at most ${MAX_PROCESSES} service processes.`);
  return scale;
}
