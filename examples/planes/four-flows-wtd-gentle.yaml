# Four flows on two LSPs (Bagula 2002, §5.5). The flows raise their rates by 11, 11, 7 and 7 Mbit/s each second, until
# their edge controller signals congestion.
# Each flow is split over both LSPs, and cuts its rate to three quarters on congestion. The queues are drop-tail.
network: data/two-lsps-equal.csv
demands: data/four-flows.csv
duration: 120s
te: none
edge: {balancer: wtd, activation: static, fast_above: 0.8}
users: {feedback: edge, factor: 0.75}
expect:
  - {metric: delivered_mbit, demand: f1, after: 120s, at_least: 2362, at_most: 2509}
  - {metric: delivered_mbit, demand: f3, after: 120s, at_least: 1505, at_most: 1599}
  - {metric: lost_mbit, after: 120s, at_least: 248, at_most: 304}
  - {metric: delay_ms, after: 18s, before: 18s, at_least: 100}
