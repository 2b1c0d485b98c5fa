# Four flows on two LSPs (Bagula 2002, §5.5). The flows raise their rates by 11, 11, 7 and 7 Mbit/s each second, until
# their edge controller signals congestion.
# This is four-flows-wtd-gentle with random early detection (RED), which keeps the delay under 70 ms. With drop-tail
# queues the delay exceeds 100 ms.
network: data/two-lsps-equal.csv
demands: data/four-flows.csv
duration: 120s
te: none
edge: {balancer: wtd, activation: static, fast_above: 0.8}
users: {feedback: edge, factor: 0.75}
queues: {discipline: red}
expect:
  - {metric: delivered_mbit, demand: f1, after: 120s, at_least: 2341, at_most: 2486}
  - {metric: delivered_mbit, demand: f3, after: 120s, at_least: 1492, at_most: 1585}
  - {metric: lost_mbit, after: 120s, at_least: 313, at_most: 383}
  - {metric: delay_ms, after: 10s, at_most: 70}
