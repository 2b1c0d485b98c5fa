# The parking-lot topology: one long flow crosses three links, and shares each link with a different short flow.
# Proportional fairness gives the long flow a third of the rate of a short flow.
network: data/parking-lot-links.csv
demands: data/parking-lot-demands.csv
duration: 30s
te: none
users: {control: proportional}
expect:
  - {metric: delivered_mbps, demand: long, after: 15s, at_least: 22.3, at_most: 22.7}
  - {metric: delivered_mbps, demand: short1, after: 15s, at_least: 67.3, at_most: 67.7}
  - {metric: delivered_mbps, demand: short3, after: 15s, at_least: 67.3, at_most: 67.7}
  - {metric: lost_mbit, at_most: 0}
