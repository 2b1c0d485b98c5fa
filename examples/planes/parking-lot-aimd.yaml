# The parking-lot topology: one long flow crosses three links, and shares each link with a different short flow.
# Under additive increase, multiplicative decrease (AIMD), the long flow halves its rate on a congestion mark from any
# of the links, and gets about half the rate of a short flow.
network: data/parking-lot-links.csv
demands: data/parking-lot-demands.csv
duration: 30s
te: none
users: {control: aimd}
expect:
  - {metric: delivered_mbit, demand: long, after: 30s, at_least: 567, at_most: 627}
  - {metric: delivered_mbit, demand: short1, after: 30s, at_least: 1180, at_most: 1305}
  - {metric: lost_mbit, at_most: 0}
