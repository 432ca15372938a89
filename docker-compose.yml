# One machine's deployment. docs/operations.md explains the variables, which can go in a file .env beside this one.
name: arcwatch

x-settings: &settings
  KAFKA_BROKERS: kafka:9092
  REDIS_URL: redis://redis:6379
  ARCWATCH_HOST: 0.0.0.0
  ARCWATCH_LOG_LEVEL: ${ARCWATCH_LOG_LEVEL:-info}
  KAFKA_RETENTION_HOURS: ${KAFKA_RETENTION_HOURS:-}
  ARCWATCH_CACHE_MB: ${ARCWATCH_CACHE_MB:-}

x-service: &service
  restart: unless-stopped
  logging:
    driver: local

x-arcwatch: &arcwatch
  <<: *service
  build: .
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  stop_grace_period: 1m
  environment: *settings
  depends_on:
    kafka: { condition: service_healthy }
    redis: { condition: service_healthy }

x-check: &check
  interval: 15s
  timeout: 10s
  retries: 4
  start_period: 1m

services:
  kafka:
    <<: *service
    image: apache/kafka:4.1.1
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      # With no second broker, only the disk can keep an acknowledged message through a power cut.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: "1"
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    volumes: [kafka:/var/lib/kafka/data]
    healthcheck:
      <<: *check
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "localhost:9092"]
      timeout: 30s

  redis:
    <<: *service
    image: redis:7.4.6-alpine
    command: [redis-server, --appendonly, "yes", --appendfsync, everysec, --maxmemory-policy, noeviction]
    volumes: [redis:/data]
    healthcheck:
      <<: *check
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]

  ingest:
    <<: *arcwatch
    command: [ingest, /stack, --watch, --port, "9101"]
    volumes: ["${ARCWATCH_STACK:?set it to the path of a stack, or of a folder of stacks}:/stack:ro"]
    healthcheck:
      <<: *check
      test: [CMD, node, -e, "fetch('http://127.0.0.1:9101/readyz').then((r) => process.exit(r.ok ? 0 : 1))"]

  resolver:
    <<: *arcwatch
    command: [resolver, --port, "9102"]
    healthcheck:
      <<: *check
      test: [CMD, node, -e, "fetch('http://127.0.0.1:9102/readyz').then((r) => process.exit(r.ok ? 0 : 1))"]

  alert:
    <<: *arcwatch
    command: [alert, --port, "8080"]
    environment:
      <<: *settings
      ARCWATCH_TOKEN: ${ARCWATCH_TOKEN:?set it to a long random text}
      ARCWATCH_PUBLIC_URL: ${ARCWATCH_PUBLIC_URL:-http://127.0.0.1:8080}
      ARCWATCH_BASEMAP: ${ARCWATCH_BASEMAP:-}
      ARCWATCH_BASEMAP_ATTRIBUTION: ${ARCWATCH_BASEMAP_ATTRIBUTION:-}
      ARCWATCH_BASEMAP_ORIGINS: ${ARCWATCH_BASEMAP_ORIGINS:-}
      ARCWATCH_ALLOWED_TARGETS: ${ARCWATCH_ALLOWED_TARGETS:-}
      ARCWATCH_SMTP_URL: ${ARCWATCH_SMTP_URL:-}
      ARCWATCH_MAIL_FROM: ${ARCWATCH_MAIL_FROM:-}
      ARCWATCH_SMTP_HELO: ${ARCWATCH_SMTP_HELO:-}
      ARCWATCH_SEND_TIMEOUT_S: ${ARCWATCH_SEND_TIMEOUT_S:-}
      ARCWATCH_RETRY_FIRST_S: ${ARCWATCH_RETRY_FIRST_S:-}
      ARCWATCH_RETRY_FOR_S: ${ARCWATCH_RETRY_FOR_S:-}
      ARCWATCH_ALERTMANAGER_REPEAT_S: ${ARCWATCH_ALERTMANAGER_REPEAT_S:-}
      ARCWATCH_TOKENS_FILE: ${ARCWATCH_TOKENS_FILE:-}
    ports: ["127.0.0.1:8080:8080"]
    healthcheck:
      <<: *check
      test: [CMD, node, -e, "fetch('http://127.0.0.1:8080/readyz').then((r) => process.exit(r.ok ? 0 : 1))"]

  prometheus:
    <<: *service
    image: prom/prometheus:v3.5.0
    volumes: ["./infra/prometheus:/etc/prometheus:ro", prometheus:/prometheus]
    ports: ["127.0.0.1:9090:9090"]
    healthcheck:
      <<: *check
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:9090/-/ready"]

  grafana:
    <<: *service
    image: grafana/grafana:12.2.0
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?set it to a password for the user admin}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
    volumes:
      - ./infra/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./infra/grafana/dashboards:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana
    ports: ["127.0.0.1:3000:3000"]
    depends_on:
      prometheus: { condition: service_healthy }
    healthcheck:
      <<: *check
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:3000/api/health"]

volumes:
  kafka:
  redis:
  prometheus:
  grafana:
