import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { kafkaClassPath } from '../../apps/tallyhouse/src/servers/kafka-jars';
import { freePorts } from '../../apps/tallyhouse/src/servers/ports';
import { makeCertificates } from './certificates';

/** A broker on loopback with one listener for SASL over TLS, and one that wants a client's certificate. */
export class SecuredKafka {
  readonly certificates = makeCertificates();
  readonly password = randomBytes(12).toString('hex');
  saslAddress = '';
  mutualAddress = '';
  private process?: ChildProcess;

  get settings() {
    return {
      KAFKA_BROKERS: this.saslAddress,
      KAFKA_TLS: 'true',
      KAFKA_TLS_CA_FILE: this.certificates.authority.cert,
      KAFKA_SASL_MECHANISM: 'scram-sha-512',
      KAFKA_SASL_USERNAME: 'tallyhouse',
      KAFKA_SASL_PASSWORD: this.password,
    };
  }

  async start() {
    const { folder, server, authority } = this.certificates;
    const [sasl, mutual, inner, controller] = await freePorts(4);
    [this.saslAddress, this.mutualAddress] = [`localhost:${sasl}`, `localhost:${mutual}`];
    const [config, keystore] = [join(folder, 'server.properties'), join(folder, 'keystore.pem')];
    const scram = 'org.apache.kafka.common.security.scram.ScramLoginModule required;';
    writeFileSync(keystore, readFileSync(server.key, 'utf8') + readFileSync(server.cert, 'utf8'));
    writeFileSync(
      config,
      `process.roles=broker,controller
      node.id=1
      controller.quorum.voters=1@127.0.0.1:${controller}
      controller.listener.names=CONTROLLER
      listeners=SASL_SSL://127.0.0.1:${sasl},SSL://127.0.0.1:${mutual},PLAINTEXT://127.0.0.1:${inner},CONTROLLER://127.0.0.1:${controller}
      advertised.listeners=SASL_SSL://${this.saslAddress},SSL://${this.mutualAddress},PLAINTEXT://127.0.0.1:${inner}
      listener.security.protocol.map=SASL_SSL:SASL_SSL,SSL:SSL,PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      ssl.keystore.type=PEM
      ssl.keystore.location=${keystore}
      ssl.truststore.type=PEM
      ssl.truststore.location=${authority.cert}
      listener.name.ssl.ssl.client.auth=required
      sasl.enabled.mechanisms=PLAIN,SCRAM-SHA-256,SCRAM-SHA-512
      listener.name.sasl_ssl.plain.sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required user_tallyhouse="${this.password}";
      listener.name.sasl_ssl.scram-sha-256.sasl.jaas.config=${scram}
      listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config=${scram}
      log.dirs=${join(folder, 'logs')}
      auto.create.topics.enable=false
      offsets.topic.replication.factor=1
      offsets.topic.num.partitions=1
      group.initial.rebalance.delay.ms=0
      log.cleaner.dedupe.buffer.size=16777216`,
    );
    const java = ['-Xmx512m', '-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1', '-cp', kafkaClassPath()];
    const users = [256, 512].map((bits) => `--add-scram=SCRAM-SHA-${bits}=[name=tallyhouse,password=${this.password}]`);
    const id = `--cluster-id=${randomBytes(16).toString('base64url')}`;
    await promisify(execFile)('java', [...java, 'kafka.tools.StorageTool', 'format', id, '--config', config, ...users]);
    const broker = (this.process = spawn('java', [...java, 'kafka.Kafka', config], {
      stdio: ['ignore', 'ignore', 'pipe'],
    }));
    await new Promise<void>((resolve, reject) => {
      let log = '';
      broker.stderr.on('data', (chunk) => {
        log = log.slice(-5000) + chunk;
        if (log.includes('Kafka Server started')) resolve();
      });
      broker.once('close', () => reject(new Error(`Kafka did not start:\n${log}`)));
    });
  }

  async remove() {
    if (this.process?.kill('SIGKILL')) await once(this.process, 'exit');
    rmSync(this.certificates.folder, { recursive: true, force: true });
  }
}
