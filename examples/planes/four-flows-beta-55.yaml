# Four flows on two LSPs (Bagula 2002, §5.5). The flows raise their rates by 11, 11, 7 and 7 Mbit/s each second, until
# their edge controller signals congestion.
# The LSPs have 60 and 40 Mbit/s, and weighted traffic distribution (WTD) splits the traffic with β = 55.
network: data/two-lsps-unequal.csv
demands: data/four-flows.csv
duration: 120s
te: none
edge: {balancer: wtd, activation: static, beta: 55, fast_above: 0.8}
users: {feedback: edge, factor: 0.5}
expect:
  - {metric: delivered_mbit, demand: f1, after: 120s, at_least: 1856, at_most: 1971}
  - {metric: delivered_mbit, demand: f3, after: 120s, at_least: 1182, at_most: 1256}
  - {metric: lost_mbit, after: 120s, at_least: 130, at_most: 160}
