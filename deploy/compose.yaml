# One cell on one host:
#   node deploy/secrets.mjs --compose > deploy/.env
#   docker compose -f deploy/compose.yaml up --build
name: canopy

x-canopy: &canopy
  image: canopy:local
  pull_policy: never
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
x-postgres: &postgres
  image: postgres:17
  restart: unless-stopped
  command:
    [--shared_buffers=256MB, --work_mem=16MB, --random_page_cost=1.1, --log_error_verbosity=terse]
  healthcheck: { test: [CMD, pg_isready, --host=127.0.0.1], interval: 2s, retries: 60 }
x-nats: &nats
  image: nats:2.15.1-alpine
  restart: unless-stopped

services:
  cluster-postgres:
    <<: *postgres
    environment:
      {
        POSTGRES_PASSWORD: '${CLUSTER_PASSWORD:?Write deploy/.env first, as the top of this file says}',
      }
    configs: [{ source: cluster-setup, target: /docker-entrypoint-initdb.d/setup.sql }]
    volumes: ['cluster-postgres:/var/lib/postgresql/data']
  cluster-nats:
    <<: *nats
    command: [nats-server, --config=/etc/nats/cluster.conf, --addr=0.0.0.0]
    volumes: ['./nats:/etc/nats:ro']
    environment:
      CANOPY_NATS_GATEWAY_PASSWORD: ${CLUSTER_NATS_GATEWAY_PASSWORD}
      CANOPY_NATS_IDENTITY_PASSWORD: ${CLUSTER_NATS_IDENTITY_PASSWORD}
      CANOPY_NATS_ORGANIZATION_PASSWORD: ${CLUSTER_NATS_ORGANIZATION_PASSWORD}
      CANOPY_NATS_NAMESPACE_PASSWORD: ${CLUSTER_NATS_NAMESPACE_PASSWORD}
      CANOPY_NATS_AUDIT_PASSWORD: ${CLUSTER_NATS_AUDIT_PASSWORD}
      CANOPY_NATS_GOVERNANCE_PASSWORD: ${CLUSTER_NATS_GOVERNANCE_PASSWORD}
  cell-1-postgres:
    <<: *postgres
    environment:
      {
        POSTGRES_PASSWORD: '${CELL_1_PASSWORD:?Write deploy/.env first, as the top of this file says}',
      }
    configs: [{ source: cell-1-setup, target: /docker-entrypoint-initdb.d/setup.sql }]
    volumes: ['cell-1-postgres:/var/lib/postgresql/data']
  cell-1-nats:
    <<: *nats
    command: [nats-server, --config=/etc/nats/cell.conf, --addr=0.0.0.0]
    volumes: ['./nats:/etc/nats:ro', 'cell-1-nats:/data']
    environment:
      CANOPY_NATS_STORE: '"/data"'
      CANOPY_NATS_GATEWAY_PASSWORD: ${CELL_1_NATS_GATEWAY_PASSWORD}
      CANOPY_NATS_IDENTITY_PASSWORD: ${CELL_1_NATS_IDENTITY_PASSWORD}
      CANOPY_NATS_ORGANIZATION_PASSWORD: ${CELL_1_NATS_ORGANIZATION_PASSWORD}
      CANOPY_NATS_NAMESPACE_PASSWORD: ${CELL_1_NATS_NAMESPACE_PASSWORD}
      CANOPY_NATS_AUDIT_PASSWORD: ${CELL_1_NATS_AUDIT_PASSWORD}
      CANOPY_NATS_GOVERNANCE_PASSWORD: ${CELL_1_NATS_GOVERNANCE_PASSWORD}
      CANOPY_NATS_SUBSCRIBER_PASSWORD: ${CELL_1_NATS_SUBSCRIBER_PASSWORD}
  migrate:
    <<: *canopy
    command: [migrate]
    depends_on:
      {
        cluster-postgres: { condition: service_healthy },
        cell-1-postgres: { condition: service_healthy },
      }
    build: { context: .., dockerfile: deploy/Dockerfile }
    restart: 'no'
    environment:
      CANOPY_CELL: cell-1
      CANOPY_IDENTITY_DATABASE_URL: ${CLUSTER_IDENTITY_DATABASE_URL}
      CANOPY_IDENTITY_DATABASE_OWNER_URL: ${CLUSTER_IDENTITY_DATABASE_OWNER_URL}
      CANOPY_ORGANIZATION_DATABASE_URL: ${CELL_1_ORGANIZATION_DATABASE_URL}
      CANOPY_ORGANIZATION_DATABASE_OWNER_URL: ${CELL_1_ORGANIZATION_DATABASE_OWNER_URL}
      CANOPY_NAMESPACE_DATABASE_URL: ${CELL_1_NAMESPACE_DATABASE_URL}
      CANOPY_NAMESPACE_DATABASE_OWNER_URL: ${CELL_1_NAMESPACE_DATABASE_OWNER_URL}
      CANOPY_AUDIT_DATABASE_URL: ${CELL_1_AUDIT_DATABASE_URL}
      CANOPY_AUDIT_DATABASE_OWNER_URL: ${CELL_1_AUDIT_DATABASE_OWNER_URL}
      CANOPY_AUDIT_KEY: ${CLUSTER_AUDIT_KEY}
      CANOPY_GOVERNANCE_DATABASE_URL: ${CELL_1_GOVERNANCE_DATABASE_URL}
      CANOPY_GOVERNANCE_DATABASE_OWNER_URL: ${CELL_1_GOVERNANCE_DATABASE_OWNER_URL}
  gateway:
    <<: *canopy
    command: [run, gateway]
    depends_on: { migrate: { condition: service_completed_successfully } }
    ports: ['127.0.0.1:8080:8080']
    environment:
      CANOPY_CLUSTER_NATS_URL: nats://gateway:${CLUSTER_NATS_GATEWAY_PASSWORD}@cluster-nats:4222
      CANOPY_CELL_NATS_URLS: cell-1=nats://gateway:${CELL_1_NATS_GATEWAY_PASSWORD}@cell-1-nats:4222
      CANOPY_EXTERNAL_URL: http://localhost:8080
      CANOPY_READINESS: all
  identity:
    <<: *canopy
    command: [run, identity]
    depends_on: { migrate: { condition: service_completed_successfully } }
    environment:
      CANOPY_CLUSTER_NATS_URL: nats://identity:${CLUSTER_NATS_IDENTITY_PASSWORD}@cluster-nats:4222
      CANOPY_CELL_NATS_URLS: cell-1=nats://identity:${CELL_1_NATS_IDENTITY_PASSWORD}@cell-1-nats:4222
      CANOPY_IDENTITY_DATABASE_URL: ${CLUSTER_IDENTITY_DATABASE_URL}
      CANOPY_EXTERNAL_URL: http://localhost:8080
      CANOPY_SECRETS_KEY: ${CLUSTER_SECRETS_KEY:-}
      CANOPY_ROOT_PASSWORD: ${CLUSTER_ROOT_PASSWORD}
      CANOPY_ROOT_TOKEN: ${CLUSTER_ROOT_TOKEN}
      CANOPY_SMTP_URL: ${CLUSTER_SMTP_URL:-}
  organization:
    <<: *canopy
    command: [run, organization]
    depends_on: { migrate: { condition: service_completed_successfully } }
    environment:
      CANOPY_CELL: cell-1
      CANOPY_CLUSTER_NATS_URL: nats://organization:${CLUSTER_NATS_ORGANIZATION_PASSWORD}@cluster-nats:4222
      CANOPY_CELL_NATS_URLS: cell-1=nats://organization:${CELL_1_NATS_ORGANIZATION_PASSWORD}@cell-1-nats:4222
      CANOPY_ORGANIZATION_DATABASE_URL: ${CELL_1_ORGANIZATION_DATABASE_URL}
      CANOPY_SECRETS_KEY: ${CLUSTER_SECRETS_KEY:-}
  namespace:
    <<: *canopy
    command: [run, namespace]
    depends_on: { migrate: { condition: service_completed_successfully } }
    environment:
      CANOPY_CELL: cell-1
      CANOPY_CLUSTER_NATS_URL: nats://namespace:${CLUSTER_NATS_NAMESPACE_PASSWORD}@cluster-nats:4222
      CANOPY_CELL_NATS_URLS: cell-1=nats://namespace:${CELL_1_NATS_NAMESPACE_PASSWORD}@cell-1-nats:4222
      CANOPY_NAMESPACE_DATABASE_URL: ${CELL_1_NAMESPACE_DATABASE_URL}
  audit:
    <<: *canopy
    command: [run, audit]
    depends_on: { migrate: { condition: service_completed_successfully } }
    environment:
      CANOPY_CELL: cell-1
      CANOPY_CLUSTER_NATS_URL: nats://audit:${CLUSTER_NATS_AUDIT_PASSWORD}@cluster-nats:4222
      CANOPY_CELL_NATS_URLS: cell-1=nats://audit:${CELL_1_NATS_AUDIT_PASSWORD}@cell-1-nats:4222
      CANOPY_AUDIT_DATABASE_URL: ${CELL_1_AUDIT_DATABASE_URL}
      CANOPY_AUDIT_KEY: ${CLUSTER_AUDIT_KEY}
  governance:
    <<: *canopy
    command: [run, governance]
    depends_on: { migrate: { condition: service_completed_successfully } }
    environment:
      CANOPY_CELL: cell-1
      CANOPY_CLUSTER_NATS_URL: nats://governance:${CLUSTER_NATS_GOVERNANCE_PASSWORD}@cluster-nats:4222
      CANOPY_CELL_NATS_URLS: cell-1=nats://governance:${CELL_1_NATS_GOVERNANCE_PASSWORD}@cell-1-nats:4222
      CANOPY_GOVERNANCE_DATABASE_URL: ${CELL_1_GOVERNANCE_DATABASE_URL}

configs:
  cluster-setup: { content: '${CLUSTER_SETUP_SQL}' }
  cell-1-setup: { content: '${CELL_1_SETUP_SQL}' }

volumes:
  cluster-postgres:
  cell-1-postgres:
  cell-1-nats:
