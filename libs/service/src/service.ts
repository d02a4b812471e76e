import 'reflect-metadata';
import { type DynamicModule, type INestMicroservice, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { GraphQLModule, GraphQLSchemaHost } from '@nestjs/graphql';
import { SERVICE_NAMES, deadLettersTopic, ledgerCommandsTopic, verdictsTopic } from '@tallyhouse/contracts';
import { Database } from '@tallyhouse/database';
import { DayTotalsKeeper } from '@tallyhouse/day-totals';
import { Directory, type DirectoryMemory, directoryMigration } from '@tallyhouse/directory';
import { type Instant, present } from '@tallyhouse/domain';
import type { Resources } from '@tallyhouse/graph';
import { BusServer, EventFeed, Outbox, Peers, type Transport, outboxMigration } from '@tallyhouse/messaging';
import { type Logger, loggerFor } from '@tallyhouse/telemetry';
import { OverdueSteps, Writer, changesMigration, forgetKeys, stepsMigration } from '@tallyhouse/write-path';
import { RESOURCES, type ServiceDefinition, type Worker } from './definition';
import { measureQueues } from './gauges';
import { Retention } from './retention';
import { Settings } from './settings';
import { Subgraph, SubgraphDriver, subgraphOf } from './subgraph';

/** The root of a running service: its own module, its subgraph, and the connections that `Service` has opened. */
@Module({})
class RuntimeModule {}

export function databaseOf(definition: ServiceDefinition, settings: Settings, copies = false): Database {
  return new Database({
    url: settings.databaseUrl(definition.name),
    schema: definition.name.replaceAll('-', '_'),
    poolSize: settings.values.TALLYHOUSE_POOL_SIZE,
    entities: [...(definition.documents ?? []).map(({ entity }) => entity), ...(definition.entities ?? [])],
    migrations: [outboxMigration, directoryMigration, stepsMigration, changesMigration, ...definition.migrations],
    log: loggerFor(definition.name),
    copies,
    silenceMs: settings.values.TALLYHOUSE_SILENCE_MS,
  });
}

/** One running service, the same whether it has a process to itself or shares one. */
export class Service {
  readonly log: Logger;
  readonly database: Database;
  readonly bus: BusServer;
  readonly resources: Resources;
  readonly outbox: Outbox;
  private readonly feed: EventFeed;
  private readonly writer: Writer;
  private readonly overdue: OverdueSteps;
  private readonly stopMeasuring: () => void;
  private app: INestMicroservice | null = null;
  private workers: Worker[] = [];
  private served: Subgraph | null = null;

  constructor(
    readonly definition: ServiceDefinition,
    private readonly settings: Settings,
    private readonly transport: Transport,
    peers: Peers,
    memory?: DirectoryMemory,
  ) {
    const { name, documents = [] } = definition;
    const database = databaseOf(definition, settings);
    const providers = new Map<unknown, unknown>();
    this.log = loggerFor(name);
    this.database = database;
    this.bus = new BusServer(name, transport, database, this.log);
    this.outbox = new Outbox(name, database, transport, this.log);
    this.feed = new EventFeed(name, transport, this.log);
    this.stopMeasuring = measureQueues(name, database, transport);
    this.resources = {
      account: settings.values.TALLYHOUSE_ACCOUNT,
      database,
      directory: new Directory(name, database, peers, memory),
      peers,
      provider: <T>(token: abstract new (...args: never[]) => T): T => {
        if (!providers.has(token))
          providers.set(token, present(this.app, 'an open service').get(token, { strict: false }));
        return providers.get(token) as T;
      },
    };
    this.writer = new Writer(
      name,
      documents,
      this.resources,
      this.outbox,
      settings.values.TALLYHOUSE_VERDICT_TIMEOUT_MS,
    );
    this.overdue = new OverdueSteps(
      name,
      this.resources,
      this.outbox,
      (verdicts) => this.writer.settle(verdicts),
      settings.values.TALLYHOUSE_RESEND_MS,
      this.log,
    );
  }

  get subgraph(): Subgraph {
    return present(this.served, 'an open service');
  }

  /** Migrates the schema and reads the directory. */
  async connect(): Promise<void> {
    await this.database.connect();
    await this.database.migrate();
    await this.resources.directory.load();
    await this.database.session.open();
  }

  /** Call after `connect`. It builds the subgraph, and from here on answers requests and questions. */
  async open(): Promise<void> {
    this.app = await NestFactory.createMicroservice(this.rootModule(), {
      strategy: this.bus,
      logger: false,
      abortOnError: false,
    });
    await this.app.listen();
    this.served = new Subgraph(this.app.get(GraphQLSchemaHost).schema, this.resources, this.log);
  }

  async subscribe(): Promise<void> {
    const { documents = [], publishes = [] } = this.definition;
    const eventTopics = documents.flatMap((type) => type.event?.topic ?? []);
    const topics = [
      ...this.bus.topics,
      deadLettersTopic,
      ledgerCommandsTopic,
      ...SERVICE_NAMES.map(verdictsTopic),
      ...eventTopics,
      ...publishes,
    ];
    await this.transport.prepare([...new Map(topics.map((topic) => [topic.name, topic])).values()]);
    await this.outbox.open();
    await this.bus.subscribe();
  }

  startRelay(): void {
    this.outbox.start();
    this.overdue.start();
    this.workers = (this.definition.workers ?? []).map((type) => this.resources.provider(type));
    const days = this.settings.values.TALLYHOUSE_KEEP_KEYS_DAYS;
    if (days) this.workers.push(new Retention(days, (before) => this.forget(before), this.log));
    const { dayTotals } = this.definition;
    if (dayTotals) this.workers.push(new DayTotalsKeeper(this.database, dayTotals, this.log));
    for (const worker of this.workers) worker.start();
  }

  private async forget(before: Instant): Promise<void> {
    await forgetKeys(this.database, before);
    await this.definition.forget?.(this.resources, before);
  }

  /** Stops sending and taking messages. What is left in the outbox goes out after the next start. */
  async quiet(): Promise<void> {
    await Promise.all([this.overdue, ...this.workers].map((worker) => worker.stop()));
    await this.outbox.stop();
    await Promise.all([this.bus.close(), this.feed.close()]);
  }

  async close(): Promise<void> {
    this.stopMeasuring();
    await this.quiet();
    await this.app?.close();
    await this.database.close();
  }

  private rootModule(): DynamicModule {
    const { database, directory, peers } = this.resources;
    const providers = [
      { provide: Database, useValue: database },
      { provide: Directory, useValue: directory },
      { provide: EventFeed, useValue: this.feed },
      { provide: Outbox, useValue: this.outbox },
      { provide: Peers, useValue: peers },
      { provide: Settings, useValue: this.settings },
      { provide: Writer, useValue: this.writer },
      { provide: RESOURCES, useValue: this.resources },
    ];
    return {
      module: RuntimeModule,
      global: true,
      imports: [
        GraphQLModule.forRoot({ driver: SubgraphDriver, ...subgraphOf(this.definition) }),
        this.definition.module,
      ],
      providers,
      exports: providers,
    };
  }
}
