# Four flows on two LSPs (Bagula 2002, §5.5). The flows raise their rates by 11, 11, 7 and 7 Mbit/s each second, until
# their edge controller signals congestion.
# Two flows are pinned to each LSP.
network: data/two-lsps-equal.csv
demands: data/four-flows-pinned.csv
duration: 120s
te: none
edge: {balancer: none, fast_above: 0.8}
users: {feedback: edge, factor: 0.5}
expect:
  - {metric: delivered_mbit, demand: f1, after: 120s, at_least: 1839, at_most: 1953}
  - {metric: delivered_mbit, demand: f3, after: 120s, at_least: 1634, at_most: 1736}
  - {metric: lost_mbit, after: 120s, at_least: 150, at_most: 184}
