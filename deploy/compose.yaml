# After mvn package: docker compose -f deploy/compose.yaml up --build --scale worker=3
services:
  kafka:
    image: apache/kafka:4.1.2
    ports: ["127.0.0.1:9092:9092"]
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_LISTENERS: HOST://:9092,CONTROLLER://:9093,INTERNAL://:19092
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,INTERNAL://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,CONTROLLER:PLAINTEXT,INTERNAL:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INTERNAL
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
  worker:
    build:
      context: ..
      dockerfile: deploy/Dockerfile.jvm
    depends_on: [kafka]
    restart: unless-stopped
    read_only: true
    tmpfs: ["/tmp:exec"]
    mem_limit: 1g
    environment:
      KAFKA_BOOTSTRAP_SERVERS: kafka:19092
      FCTSP_SLOTS: 2
      FCTSP_MAX_THREADS: 2
  prometheus:
    image: prom/prometheus:v3.5.0
    command: ["--config.file=/etc/prometheus/prometheus.yaml"]
    ports: ["127.0.0.1:9090:9090"]
    volumes: ["./prometheus:/etc/prometheus:ro"]
  grafana:
    image: grafana/grafana:12.1.0
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/dashboards/fctsp.json
    volumes:
      - ./grafana/datasources.yaml:/etc/grafana/provisioning/datasources/fctsp.yaml:ro
      - ./grafana/dashboards.yaml:/etc/grafana/provisioning/dashboards/fctsp.yaml:ro
      - ./grafana/dashboard.json:/etc/dashboards/fctsp.json:ro
