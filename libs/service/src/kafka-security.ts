import { readFileSync } from 'node:fs';
import type { KafkaOptions } from '@tallyhouse/messaging';
import { type Settings, SetupError } from './settings';

type FileSetting = 'KAFKA_TLS_CA_FILE' | 'KAFKA_TLS_CERT_FILE' | 'KAFKA_TLS_KEY_FILE';

/** How to reach Kafka safely. No setting turns off the check of the broker's certificate. */
export function kafkaSecurityOf({ values }: Settings): Pick<KafkaOptions, 'ssl' | 'sasl'> {
  const read = (name: FileSetting): string | undefined => {
    const path = values[name];
    try {
      return path && readFileSync(path, 'utf8');
    } catch (error) {
      throw new SetupError(`${name} names ${path}, which cannot be read (${(error as NodeJS.ErrnoException).code}).`);
    }
  };
  const { KAFKA_SASL_MECHANISM: mechanism, KAFKA_SASL_USERNAME: username, KAFKA_SASL_PASSWORD: password } = values;
  return {
    ssl: values.KAFKA_TLS && {
      ca: read('KAFKA_TLS_CA_FILE'),
      cert: read('KAFKA_TLS_CERT_FILE'),
      key: read('KAFKA_TLS_KEY_FILE'),
    },
    sasl: mechanism && ({ mechanism, username, password } as KafkaOptions['sasl']),
  };
}
