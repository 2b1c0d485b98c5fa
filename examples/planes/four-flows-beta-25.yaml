# Four flows on two LSPs (Bagula 2002, §5.5). The flows raise their rates by 11, 11, 7 and 7 Mbit/s each second, until
# their edge controller signals congestion.
# The LSPs have 60 and 40 Mbit/s, and weighted traffic distribution (WTD) splits the traffic with β = 25.
network: data/two-lsps-unequal.csv
demands: data/four-flows.csv
duration: 120s
te: none
edge: {balancer: wtd, activation: static, beta: 25, fast_above: 0.8}
users: {feedback: edge, factor: 0.5}
expect:
  - {metric: delivered_mbit, demand: f1, after: 120s, at_least: 1878, at_most: 1995}
  - {metric: delivered_mbit, demand: f3, after: 120s, at_least: 1197, at_most: 1272}
  - {metric: lost_mbit, after: 120s, at_least: 63, at_most: 78}
