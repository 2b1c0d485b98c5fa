# A cluster of three workers and the TE server, with Prometheus and Grafana: `docker compose up`.
#
#   the live page   http://localhost:8080
#   Grafana         http://localhost:3000
#   Prometheus      http://localhost:9090
#   steering        docker compose exec biplane biplane ctl status
#
# The containers talk without TLS on a network of their own, and every port is published on loopback alone.

x-biplane: &biplane
  build: {context: ., dockerfile: deploy/Dockerfile}
  # Without this, Compose would reuse an image that is older than the checkout and its mounted examples.
  pull_policy: build
  # A node that starts again takes its old place in the run.
  restart: on-failure
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  biplane:
    <<: *biplane
    command: >-
      run ${SCENARIO:-examples/demo.yaml} --duration forever --nodes 4
      --listen biplane --insecure --port 7071 --control 7070 --http 8080
    volumes: ["./examples:/opt/biplane/examples:ro"]
    ports: ["127.0.0.1:8080:8080", "127.0.0.1:7070:7070"]

  worker-1:
    <<: *biplane
    command: node --join biplane:7071 --listen worker-1 --insecure --http 8080

  worker-2:
    <<: *biplane
    command: node --join biplane:7071 --listen worker-2 --insecure --http 8080

  worker-3:
    <<: *biplane
    command: node --join biplane:7071 --listen worker-3 --insecure --http 8080

  te-server:
    <<: *biplane
    command: node --join biplane:7071 --listen te-server --insecure --http 8080 --hosts te-server

  prometheus:
    image: prom/prometheus:v2.53.4
    volumes: ["./deploy/prometheus:/etc/prometheus:ro"]
    ports: ["127.0.0.1:9090:9090"]

  grafana:
    image: grafana/grafana:11.6.0
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/network.json
    volumes:
      - ./deploy/grafana/provisioning/dashboards:/etc/grafana/provisioning/dashboards:ro
      - ./deploy/grafana/provisioning/datasources:/etc/grafana/provisioning/datasources:ro
      - ./deploy/grafana/dashboards:/etc/grafana/dashboards:ro
    ports: ["127.0.0.1:3000:3000"]
    depends_on: [prometheus]
