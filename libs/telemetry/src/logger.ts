import { type Logger, pino } from 'pino';

export type { Logger };

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

const root = pino({
  // This runs before the settings are checked, and they explain a wrong level better than pino does.
  level: LOG_LEVELS.find((level) => level === process.env['LOG_LEVEL']) ?? 'warn',
  base: { pid: process.pid },
  timestamp: pino.stdTimeFunctions.isoTime,
  formatters: { level: (level) => ({ level }) },
});

export const loggerFor = (service: string): Logger => root.child({ service });
