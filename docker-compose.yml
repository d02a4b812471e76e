# Every service in a container of its own, with Kafka and PostgreSQL. See docs/deployment.md for the secrets it needs.
x-shared-settings: &shared-settings
  LOG_LEVEL: ${LOG_LEVEL:-warn}
  TALLYHOUSE_ACCOUNT: ${TALLYHOUSE_ACCOUNT:-main}
  TALLYHOUSE_PUBLIC_URL: ${TALLYHOUSE_PUBLIC_URL:-}
  TALLYHOUSE_SIGNING_SECRET: ${TALLYHOUSE_SIGNING_SECRET:?set it to 32 or more random characters}

x-service-settings: &service-settings
  <<: *shared-settings
  DATABASE_URL: postgres://tallyhouse:${POSTGRES_PASSWORD:?set it to random letters and digits}@postgres:5432/tallyhouse
  KAFKA_BROKERS: kafka:9092

x-admin-settings: &admin-settings
  <<: *service-settings
  TALLYHOUSE_ADMIN_KEY: ${TALLYHOUSE_ADMIN_KEY:?set it to the key that the first admin will use}
  # Where the command line finds the API.
  TALLYHOUSE_URL: http://gateway:4000

x-container: &container
  image: tallyhouse
  pull_policy: never
  restart: unless-stopped
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  stop_grace_period: 30s
  healthcheck:
    test: [CMD, node, -e, "fetch('http://127.0.0.1:4000/readyz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
    interval: 15s
    start_period: 2m

x-service: &service
  <<: *container
  environment: *service-settings
  networks: [backend]
  depends_on:
    postgres: { condition: service_healthy }
    kafka: { condition: service_healthy }

services:
  gateway:
    <<: *container
    # Builds the image that the other services share.
    build: .
    command: [dist/gateway.js]
    environment:
      <<: *shared-settings
      TALLYHOUSE_METRICS_TOKEN: ${TALLYHOUSE_METRICS_TOKEN:-}
      TALLYHOUSE_PROXY_HOPS: ${TALLYHOUSE_PROXY_HOPS:-0}
    networks: [edge, backend]
    ports: ['${HOST:-127.0.0.1}:${PORT:-4000}:4000']

  accounts:
    <<: *service
    command: [dist/accounts.js]
    environment: *admin-settings

  catalog:
    <<: *service
    command: [dist/catalog.js]

  facilities:
    <<: *service
    command: [dist/facilities.js]

  stock-ledger:
    <<: *service
    command: [dist/stock-ledger.js]

  orders:
    <<: *service
    command: [dist/orders.js]

  shipments:
    <<: *service
    command: [dist/shipments.js]

  variances:
    <<: *service
    command: [dist/variances.js]

  builds:
    <<: *service
    command: [dist/builds.js]

  returns:
    <<: *service
    command: [dist/returns.js]

  planning:
    <<: *service
    command: [dist/planning.js]

  webhooks:
    <<: *service
    command: [dist/webhooks.js]
    environment:
      <<: *service-settings
      TALLYHOUSE_WEBHOOKS_ALLOW_PRIVATE: ${TALLYHOUSE_WEBHOOKS_ALLOW_PRIVATE:-false}
      TALLYHOUSE_WEBHOOKS_KEEP_DAYS: ${TALLYHOUSE_WEBHOOKS_KEEP_DAYS:-}
    # The only service that calls out.
    networks: [backend, outbound]

  # The command line, for `docker compose run`. Its files are in the folder that holds this one.
  cli:
    <<: *service
    profiles: [cli]
    restart: 'no'
    healthcheck: { disable: true }
    entrypoint: [node, /app/dist/tallyhouse.js]
    command: [--help]
    environment: *admin-settings
    working_dir: /files
    volumes: ['.:/files']

  postgres:
    image: postgres:17
    restart: unless-stopped
    command: [postgres, -c, max_connections=250, -c, shared_buffers=512MB, -c, work_mem=32MB, -c, random_page_cost=1.1]
    shm_size: 512m
    environment:
      POSTGRES_USER: tallyhouse
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it to random letters and digits}
      # The embedded server's locale, so that text sorts the same.
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C --locale-provider=builtin --builtin-locale=C.UTF-8
    volumes: [postgres:/var/lib/postgresql/data]
    networks: [backend]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=tallyhouse]
      interval: 5s
      start_period: 1m

  kafka:
    image: apache/kafka:4.2.2
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: 'false'
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      # A lone broker has no replica to keep a message through a power cut, so it syncs before it acknowledges.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: 1
    volumes: [kafka:/var/lib/kafka/data]
    networks: [backend]
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, kafka:9092]
      interval: 15s
      timeout: 15s
      start_period: 1m

networks:
  edge: {}
  outbound: {}
  backend:
    internal: true

volumes:
  postgres: {}
  kafka: {}
