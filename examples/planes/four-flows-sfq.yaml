# Four flows on two LSPs (Bagula 2002, §5.5). The flows raise their rates by 11, 11, 7 and 7 Mbit/s each second, until
# their edge controller signals congestion.
# This is four-flows-wtd-gentle with stochastic fair queueing (SFQ).
network: data/two-lsps-equal.csv
demands: data/four-flows.csv
duration: 120s
te: none
edge: {balancer: wtd, activation: static, fast_above: 0.8}
users: {feedback: edge, factor: 0.75}
queues: {discipline: sfq}
expect:
  - {metric: delivered_mbit, demand: f1, after: 120s, at_least: 2278, at_most: 2419}
  - {metric: delivered_mbit, demand: f3, after: 120s, at_least: 1557, at_most: 1654}
  - {metric: lost_mbit, after: 120s, at_least: 310, at_most: 379}
  - {metric: lost_mbit, demand: f3, at_most: 2}
