# The parking-lot topology: one long flow crosses three links, and shares each link with a different short flow.
# α-fairness with α = 4 gives the long flow 3^(-1/4) times the rate of a short flow.
network: data/parking-lot-links.csv
demands: data/parking-lot-demands.csv
duration: 30s
te: none
users: {control: alpha-fair, alpha: 4}
expect:
  - {metric: delivered_mbps, demand: long, after: 15s, at_least: 38.7, at_most: 39.1}
  - {metric: delivered_mbps, demand: short1, after: 15s, at_least: 50.9, at_most: 51.3}
  - {metric: delivered_mbps, demand: short3, after: 15s, at_least: 50.9, at_most: 51.3}
  - {metric: lost_mbit, at_most: 0}
