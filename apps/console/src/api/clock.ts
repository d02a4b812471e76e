/** What to add to this device's clock to get the server's. */
let offset = 0;

/**
 * A response's Date header gives the server's time, to the second, at some point while the request was under way.
 * The offset moves only as far as that proves it wrong, so a clock that is right keeps its precision.
 */
export function setClockBy(response: Response, sentAt: number): void {
  const second = Date.parse(response.headers.get('date') ?? '');
  if (!Number.isNaN(second)) offset = Math.min(Math.max(offset, second - Date.now()), second + 1000 - sentAt);
}

/** This moment by the server's clock, which refuses a date in its future. */
export const serverNow = (): string => new Date(Date.now() + offset).toISOString();
