import { type Admin, Kafka, logLevel } from 'kafkajs';

/** A client that has nothing of Tallyhouse's, as an operator's or a downstream system's has not. */
export const plainKafka = (brokers: string[]) => new Kafka({ brokers, logLevel: logLevel.NOTHING });

export async function withAdmin<T>(brokers: string[], work: (admin: Admin) => Promise<T>) {
  const admin = plainKafka(brokers).admin();
  try {
    await admin.connect();
    return await work(admin);
  } finally {
    await admin.disconnect();
  }
}
