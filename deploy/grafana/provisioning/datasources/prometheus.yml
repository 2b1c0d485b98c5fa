apiVersion: 1
datasources:
  - name: Prometheus
    uid: prometheus
    type: prometheus
    access: proxy
    url: http://prometheus:9090
    isDefault: true
    # Prometheus's scrape interval, from which Grafana derives the time window of rate queries.
    jsonData: {timeInterval: 3s}
