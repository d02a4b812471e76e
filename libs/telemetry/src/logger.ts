import { type Logger, pino } from 'pino';

export type { Logger };

const root = pino({
  level: process.env['LOG_LEVEL'] ?? 'warn',
  base: { pid: process.pid },
  timestamp: pino.stdTimeFunctions.isoTime,
  formatters: { level: (level) => ({ level }) },
});

export const loggerFor = (service: string): Logger => root.child({ service });
