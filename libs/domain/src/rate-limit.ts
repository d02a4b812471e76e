const MAX_WAITS = 100;
const LONGEST_WAIT_SECONDS = 60;

/** Sends a request to the API again for as long as it answers 429, which it does before it runs anything. */
export async function waitingOutRateLimit(send: () => Promise<Response>): Promise<Response> {
  for (let waits = 0; ; waits++) {
    const response = await send();
    const seconds = Number(response.headers.get('retry-after') ?? NaN);
    if (response.status !== 429 || !(seconds <= LONGEST_WAIT_SECONDS) || waits === MAX_WAITS) return response;
    await response.body?.cancel();
    // Requests that were turned away together should not come back together.
    await new Promise((resolve) => setTimeout(resolve, seconds * 1000 + Math.random() * 250));
  }
}
