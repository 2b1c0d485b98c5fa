# The parking-lot topology: one long flow crosses three links, and shares each link with a different short flow.
# Max-min fairness gives the long flow the same rate as a short flow.
network: data/parking-lot-links.csv
demands: data/parking-lot-demands.csv
duration: 30s
te: none
users: {control: max-min}
expect:
  - {metric: delivered_mbps, demand: long, after: 15s, at_least: 44.8, at_most: 45.2}
  - {metric: delivered_mbps, demand: short1, after: 15s, at_least: 44.8, at_most: 45.2}
  - {metric: delivered_mbps, demand: short3, after: 15s, at_least: 44.8, at_most: 45.2}
  - {metric: lost_mbit, at_most: 0}
