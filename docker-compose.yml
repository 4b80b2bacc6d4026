# accountd on PostgreSQL, Kafka and MongoDB, for one machine: `docker compose up --build`.
# Every port is published on loopback only, because nothing here is protected by a real secret.
services:
  accountd:
    build: .
    init: true
    restart: unless-stopped
    # Time to drain before Docker kills it.
    stop_grace_period: 40s
    environment:
      # Remove these two before you publish the port beyond loopback.
      AUTH: "off"
      ALLOWED_HOSTS: accountd
      DATABASE_URL: postgres://accountd:accountd@postgres:5432/accountd
      KAFKA_BROKERS: kafka:19092
      MONGO_URL: mongodb://mongo:27017/accountd
    ports:
      - "127.0.0.1:8080:8080"
    # The health check is the image's own.
    depends_on:
      postgres:
        condition: service_healthy
      kafka:
        condition: service_healthy
      mongo:
        condition: service_healthy

  postgres:
    image: postgres:18
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: accountd
      POSTGRES_PASSWORD: accountd
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C
    ports:
      - "127.0.0.1:5432:5432"
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # Over TCP, since the temporary server that initialises the data already answers on the socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=accountd]
      interval: 5s
      timeout: 5s
      retries: 24

  kafka:
    image: apache/kafka:4.1.0
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      # A broker tells each client where to come back to, and that differs inside and outside the network.
      KAFKA_LISTENERS: INSIDE://:19092,OUTSIDE://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,OUTSIDE://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,OUTSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    ports:
      - "127.0.0.1:9092:9092"
    volumes:
      - kafka:/var/lib/kafka/data
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "kafka:19092"]
      interval: 15s
      timeout: 15s
      retries: 12

  mongo:
    image: mongo:7
    restart: unless-stopped
    ports:
      - "127.0.0.1:27017:27017"
    volumes:
      - mongo:/data/db
    healthcheck:
      test: [CMD, mongosh, --quiet, --eval, "db.adminCommand('ping')"]
      interval: 10s
      timeout: 10s
      retries: 12

volumes:
  postgres:
  kafka:
  mongo:
