import { setImmediate } from 'node:timers/promises';
import { type Client, unique } from '../../support/client';

interface Request {
  mutation: string;
  input: object;
  resolve: (result: any) => void;
  reject: (error: unknown) => void;
}

const hasBulk = (mutation: string) => mutation.endsWith('Create') || mutation === 'varianceCancel';

/** Sends what several clerks have ready at one time in bulk, which makes a run of many seeds much quicker. */
export class Desk {
  private waiting: Request[] = [];
  private isSending = false;

  constructor(private readonly api: Client) {}

  /** The mutation's final result. */
  submit(mutation: string, input: object): Promise<any> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ mutation, input: { ...input, idempotencyKey: unique('paper') }, resolve, reject });
      if (!this.isSending) void this.sendAll();
    });
  }

  async write(mutation: string, input: object) {
    expect(await this.submit(mutation, input)).toMatchObject({ __typename: 'MutationSuccess' });
  }

  private async sendAll() {
    this.isSending = true;
    for (await setImmediate(); this.waiting.length; await setImmediate()) {
      const requests = this.waiting.splice(0);
      const parcels = [...new Set(requests.map(({ mutation }) => mutation))].flatMap((mutation) => {
        const alike = requests.filter((request) => request.mutation === mutation);
        return hasBulk(mutation) ? [alike] : alike.map((request) => [request]);
      });
      await Promise.all(
        parcels.map((parcel) => this.send(parcel).catch((error) => parcel.forEach(({ reject }) => reject(error)))),
      );
    }
    this.isSending = false;
  }

  private async send(parcel: Request[]) {
    const { mutation, input } = parcel[0]!;
    const results =
      parcel.length > 1
        ? await this.api.attempt(
            `${mutation}Many`,
            parcel.map((request) => request.input),
          )
        : [await this.api.attempt(mutation, input)];
    // As the manual says, a pending step is asked after with the same key.
    parcel.forEach((request, i) =>
      results[i].__typename === 'MutationPending' ? this.waiting.push(request) : request.resolve(results[i]),
    );
  }
}
