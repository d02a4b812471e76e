import { type ChildProcess, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { markOf } from './data-folder';
import { kafkaClassPath, runTool } from './kafka-jars';
import { freePorts } from './ports';
import { stopOrphan } from './processes';
import type { Supervisor } from './supervisor';

function properties(logs: string, port: number, controllerPort: number): string {
  return Object.entries({
    'process.roles': 'broker,controller',
    'node.id': 1,
    'controller.quorum.voters': `1@127.0.0.1:${controllerPort}`,
    listeners: `PLAINTEXT://127.0.0.1:${port},CONTROLLER://127.0.0.1:${controllerPort}`,
    'advertised.listeners': `PLAINTEXT://127.0.0.1:${port}`,
    'controller.listener.names': 'CONTROLLER',
    'log.dirs': logs.replaceAll('\\', '/'),
    'auto.create.topics.enable': false,
    'offsets.topic.replication.factor': 1,
    'offsets.topic.num.partitions': 3,
    'transaction.state.log.replication.factor': 1,
    'transaction.state.log.min.isr': 1,
    'share.coordinator.state.topic.replication.factor': 1,
    'share.coordinator.state.topic.min.isr': 1,
    'group.initial.rebalance.delay.ms': 0,
    // After a crash, the controller lets the broker back in only once its old session has run out.
    'broker.session.timeout.ms': 4000,
    'broker.heartbeat.interval.ms': 500,
    // Otherwise the controller syncs an empty record to disk twice a second.
    'metadata.max.idle.interval.ms': 0,
    'num.network.threads': 2,
    'num.io.threads': 2,
    'log.cleaner.dedupe.buffer.size': 16 * 1024 * 1024,
    // A lone broker has no replica to keep a message through a power cut, so it syncs before it acknowledges.
    'log.flush.interval.messages': 1,
  })
    .map(([name, value]) => `${name}=${value}`)
    .join('\n');
}

/** Ends the broker of a launcher that was killed. The caller has locked the data folder. */
export async function stopOrphanedKafka(dataFolder: string): Promise<void> {
  const [folder, pidFile] = [join(dataFolder, 'kafka'), join(dataFolder, 'kafka', 'pid')];
  if (existsSync(pidFile)) await stopOrphan(Number(readFileSync(pidFile, 'utf8')), markOf(folder), 'SIGKILL');
}

/** Starts a single KRaft node on loopback, with its data in the data folder, and returns its address. */
export async function startKafka(supervisor: Supervisor): Promise<string> {
  const folder = resolve(supervisor.folder, 'kafka');
  const [config, logFile, pidFile, logs] = [
    join(folder, 'server.properties'),
    join(folder, 'kafka.log'),
    join(folder, 'pid'),
    join(folder, 'logs'),
  ];
  mkdirSync(folder, { recursive: true });
  await stopOrphanedKafka(supervisor.folder);
  const [port = 0, controllerPort = 0] = await freePorts(2);
  writeFileSync(config, properties(logs, port, controllerPort));
  const java = [
    '-Xmx512m',
    '-XX:+UseSerialGC',
    '-XX:TieredStopAtLevel=1',
    `-Dname=${markOf(folder)}`,
    '-cp',
    kafkaClassPath(),
  ];
  if (!existsSync(join(logs, 'meta.properties'))) {
    runTool(
      'java',
      [
        ...java,
        'kafka.tools.StorageTool',
        'format',
        `--cluster-id=${randomBytes(16).toString('base64url')}`,
        '--config',
        config,
      ],
      folder,
    );
  }
  await supervisor.start([
    {
      name: 'kafka',
      port,
      logFile,
      spawn: (): ChildProcess => {
        const log = openSync(logFile, 'w');
        const broker = spawn('java', [...java, 'kafka.Kafka', config], { detached: true, stdio: ['ignore', log, log] });
        closeSync(log);
        writeFileSync(pidFile, String(broker.pid));
        return broker;
      },
      isReady: () => Promise.resolve(readFileSync(logFile, 'utf8').includes('Kafka Server started')),
    },
  ]);
  return `127.0.0.1:${port}`;
}
