import { type ChildProcess, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { markOf } from './data-folder';
import { kafkaClassPath, runTool } from './kafka-jars';
import { freePorts } from './ports';
import { stopOrphan } from './processes';
import type { Child, Supervisor } from './supervisor';

interface Node {
  id: number;
  port: number;
  controllerPort: number;
}

const ALONE = {
  // After a crash, the controller lets the broker back in only once its old session has run out.
  'broker.session.timeout.ms': 4000,
  // A lone broker has no replica to keep a message through a power cut, so it syncs before it acknowledges.
  'log.flush.interval.messages': 1,
};

function properties(logs: string, { id, port, controllerPort }: Node, nodes: Node[]): string {
  return Object.entries({
    'process.roles': 'broker,controller',
    'node.id': id,
    'controller.quorum.voters': nodes.map((node) => `${node.id}@127.0.0.1:${node.controllerPort}`).join(),
    listeners: `PLAINTEXT://127.0.0.1:${port},CONTROLLER://127.0.0.1:${controllerPort}`,
    'advertised.listeners': `PLAINTEXT://127.0.0.1:${port}`,
    'controller.listener.names': 'CONTROLLER',
    'log.dirs': logs.replaceAll('\\', '/'),
    'auto.create.topics.enable': false,
    'default.replication.factor': nodes.length,
    'min.insync.replicas': Math.floor(nodes.length / 2) + 1,
    'offsets.topic.replication.factor': nodes.length,
    'offsets.topic.num.partitions': 3,
    'transaction.state.log.replication.factor': 1,
    'transaction.state.log.min.isr': 1,
    'share.coordinator.state.topic.replication.factor': 1,
    'share.coordinator.state.topic.min.isr': 1,
    'group.initial.rebalance.delay.ms': 0,
    'broker.heartbeat.interval.ms': 500,
    // Otherwise the controller syncs an empty record to disk twice a second.
    'metadata.max.idle.interval.ms': 0,
    'num.network.threads': 2,
    'num.io.threads': 2,
    'log.cleaner.dedupe.buffer.size': 16 * 1024 * 1024,
    ...(nodes.length === 1 && ALONE),
  })
    .map(([name, value]) => `${name}=${value}`)
    .join('\n');
}

/** Ends the broker of a launcher that was killed. The caller has locked the data folder. */
export async function stopOrphanedKafka(dataFolder: string): Promise<void> {
  const [folder, pidFile] = [join(dataFolder, 'kafka'), join(dataFolder, 'kafka', 'pid')];
  if (existsSync(pidFile)) await stopOrphan(Number(readFileSync(pidFile, 'utf8')), markOf(folder), 'SIGKILL');
}

/** Starts KRaft nodes on loopback, with their data in the data folder, and returns their addresses. */
export async function startKafka(supervisor: Supervisor, count = 1): Promise<string> {
  await stopOrphanedKafka(supervisor.folder);
  const ports = await freePorts(count * 2);
  const nodes = ports
    .slice(count)
    .map((controllerPort, i) => ({ id: i + 1, port: ports[i] as number, controllerPort }));
  const clusterId = randomBytes(16).toString('base64url');
  await supervisor.start(nodes.map((node) => prepareBroker(supervisor.folder, node, nodes, clusterId)));
  return nodes.map(({ port }) => `127.0.0.1:${port}`).join();
}

/** `clusterId` is used only if the node has no data yet. */
function prepareBroker(dataFolder: string, node: Node, nodes: Node[], clusterId: string): Child {
  const folder = resolve(dataFolder, node.id === 1 ? 'kafka' : `kafka-${node.id}`);
  const [config, logFile, pidFile, logs] = [
    join(folder, 'server.properties'),
    join(folder, 'kafka.log'),
    join(folder, 'pid'),
    join(folder, 'logs'),
  ];
  mkdirSync(folder, { recursive: true });
  writeFileSync(config, properties(logs, node, nodes));
  const java = [
    '-Xmx512m',
    '-XX:+UseSerialGC',
    '-XX:TieredStopAtLevel=1',
    `-Dname=${markOf(folder)}`,
    '-cp',
    kafkaClassPath(),
  ];
  if (!existsSync(join(logs, 'meta.properties')))
    runTool(
      'java',
      [...java, 'kafka.tools.StorageTool', 'format', `--cluster-id=${clusterId}`, '--config', config],
      folder,
    );
  return {
    name: 'kafka',
    port: node.port,
    logFile,
    spawn: (): ChildProcess => {
      const log = openSync(logFile, 'w');
      const broker = spawn('java', [...java, 'kafka.Kafka', config], { detached: true, stdio: ['ignore', log, log] });
      closeSync(log);
      writeFileSync(pidFile, String(broker.pid));
      return broker;
    },
    isReady: () => Promise.resolve(readFileSync(logFile, 'utf8').includes('Kafka Server started')),
  };
}
