# Four flows on two LSPs (Bagula 2002, §5.5). The flows raise their rates by 11, 11, 7 and 7 Mbit/s each second, until
# their edge controller signals congestion.
# Each flow is split over both LSPs, and halves its rate on congestion.
network: data/two-lsps-equal.csv
demands: data/four-flows.csv
duration: 120s
te: none
edge: {balancer: wtd, activation: static, fast_above: 0.8}
users: {feedback: edge, factor: 0.5}
expect:
  - {metric: delivered_mbit, demand: f1, after: 120s, at_least: 1866, at_most: 1982}
  - {metric: delivered_mbit, demand: f3, after: 120s, at_least: 1189, at_most: 1263}
  - {metric: lost_mbit, after: 120s, at_least: 16, at_most: 20}
