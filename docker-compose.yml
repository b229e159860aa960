# Set POSTGRES_PASSWORD and REDIS_PASSWORD (letters and digits), then `docker compose up -d`.
# docs/operations.md has the rest.

x-settings: &settings
  PROPAVG_DATABASE_URL: postgresql://propavg:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}@postgres:5432/propavg
  PROPAVG_BROKER_URL: redis://:${REDIS_PASSWORD:?set REDIS_PASSWORD}@redis:6379/0

x-service: &service
  build: .
  init: true
  restart: unless-stopped
  depends_on:
    migrate:
      condition: service_completed_successfully
    redis:
      condition: service_healthy

services:
  postgres:
    image: postgres:16
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: propavg
      POSTGRES_DB: propavg
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=propavg]
      interval: 5s
      retries: 20

  redis:
    image: redis:7
    restart: unless-stopped
    user: redis
    # It only carries wake-up calls, so nothing in it is worth saving.
    command: [redis-server, --save, "", --requirepass, "${REDIS_PASSWORD:?set REDIS_PASSWORD}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set REDIS_PASSWORD}
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 5s
      retries: 20

  migrate:
    build: .
    command: [propavg, db, upgrade]
    environment: *settings
    depends_on:
      postgres:
        condition: service_healthy

  api:
    <<: *service
    command: [propavg, serve, --host, 0.0.0.0, --port, "8000"]
    environment:
      <<: *settings
      PROPAVG_SIGNING_KEY: /keys/signing.key
      # The TLS proxy's address as the container sees it, so that cookies are marked Secure.
      FORWARDED_ALLOW_IPS: ${FORWARDED_ALLOW_IPS:-127.0.0.1}
    volumes:
      - keys:/keys
    ports:
      - "${PROPAVG_PUBLISH:-127.0.0.1:8000}:8000"
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import urllib.request as http; http.urlopen("http://127.0.0.1:8000/readyz", timeout=5)
      interval: 10s
      start_period: 30s

  worker:
    <<: *service
    command: [propavg, worker]
    environment: *settings
    healthcheck:
      # A solver process on this host has shown the database that it lives.
      test:
        - CMD-SHELL
        - propavg status --format jsonl | grep -qF "\"$$(uname -n):"
      interval: 30s
      timeout: 20s
      start_period: 30s

volumes:
  database:
  keys:
