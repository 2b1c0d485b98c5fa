# The parking-lot topology: one long flow crosses three links, and shares each link with a different short flow.
# Minimum potential delay fairness gives the long flow 1/√3 times the rate of a short flow.
network: data/parking-lot-links.csv
demands: data/parking-lot-demands.csv
duration: 30s
te: none
users: {control: potential-delay}
expect:
  - {metric: delivered_mbps, demand: long, after: 15s, at_least: 32.7, at_most: 33.1}
  - {metric: delivered_mbps, demand: short1, after: 15s, at_least: 56.9, at_most: 57.3}
  - {metric: delivered_mbps, demand: short3, after: 15s, at_least: 56.9, at_most: 57.3}
  - {metric: lost_mbit, at_most: 0}
