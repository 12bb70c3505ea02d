# Start with `docker compose up --build`; the api's output has the link to open.
# PostgreSQL is reachable from these containers only. To choose its password, set POSTGRES_PASSWORD before the first start.

x-jornada: &jornada
  build: .
  init: true
  restart: unless-stopped
  # Time to hand runs back and finish the requests under way.
  stop_grace_period: 30s
  depends_on:
    postgres:
      condition: service_healthy
  healthcheck:
    test:
      - CMD
      - node
      - -e
      - "fetch('http://127.0.0.1:4000/readyz').then((r) => process.exit(r.ok ? 0 : 1), () => process.exit(1))"
    interval: 10s
    timeout: 5s
    start_period: 60s

x-database: &database
  DATABASE_URL: postgres://jornada@postgres:5432/jornada
  # Apart from the URL, so that no character of it needs escaping.
  PGPASSWORD: ${POSTGRES_PASSWORD:-jornada}

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: jornada
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-jornada}
      POSTGRES_DB: jornada
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the image's first start runs a temporary server on the Unix socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=jornada]
      interval: 5s
      timeout: 5s
      retries: 12

  api:
    <<: *jornada
    command: [serve]
    environment:
      <<: *database
      JORNADA_WORKER_CONCURRENCY: "0"
      JORNADA_ADMIN_KEY: ${JORNADA_ADMIN_KEY:-}
      JORNADA_CORS_ORIGINS: ${JORNADA_CORS_ORIGINS:-}
    ports:
      - 127.0.0.1:4000:4000

  worker:
    <<: *jornada
    command: [worker]
    environment:
      <<: *database
      JORNADA_WORKER_PROBE_PORT: "4000"

volumes:
  postgres:
