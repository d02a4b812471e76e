import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { SetupError } from '@tallyhouse/service';

const KAFKA_VERSION = '4.2.2';

const POM = `<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion><groupId>tallyhouse</groupId><artifactId>broker</artifactId><version>1</version>
  <dependencies>
    <dependency><groupId>org.apache.kafka</groupId><artifactId>kafka_2.13</artifactId><version>${KAFKA_VERSION}</version></dependency>
    <dependency><groupId>org.slf4j</groupId><artifactId>slf4j-simple</artifactId><version>1.7.36</version></dependency>
  </dependencies>
</project>`;

export function runTool(command: string, args: string[], cwd: string): void {
  const { status, error, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  if (error)
    throw new SetupError(
      `The Kafka broker needs Java 17 and Maven, and ${command} was not found. Install them, or set KAFKA_BROKERS.`,
    );
  if (status !== 0) throw new SetupError(`${command} failed while setting up Kafka:\n${stdout}${stderr}`);
}

/** Apache Kafka's class path. Maven fetches the jars once, into the user's cache. */
export function kafkaClassPath(): string {
  const cache = join(process.env['XDG_CACHE_HOME'] || join(homedir(), '.cache'), 'tallyhouse');
  const jars = join(cache, `kafka-${KAFKA_VERSION}`);
  if (!existsSync(jars)) {
    process.stdout.write(`Fetching Apache Kafka ${KAFKA_VERSION} with Maven...\n`);
    mkdirSync(cache, { recursive: true });
    const draft = mkdtempSync(join(cache, 'fetch-'));
    writeFileSync(join(draft, 'pom.xml'), POM);
    runTool('mvn', ['--batch-mode', '--quiet', 'dependency:copy-dependencies', '-DoutputDirectory=jars'], draft);
    if (!existsSync(jars)) renameSync(join(draft, 'jars'), jars);
    rmSync(draft, { recursive: true });
  }
  return join(jars, '*');
}
