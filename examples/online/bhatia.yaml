# After Bhatia, Kodialam and Lakshman (2005, §7). Connections of 1 Mbit/s arrive between 36 pairs of 20 routers and
# never end. Each takes the minimum-hop path with enough unreserved bandwidth. After 60 s, as many have arrived as the
# optimal routing could carry.
#
#   biplane compare examples/online/bhatia.yaml --vary te.method=none,min-reroute
network: data/bhatia-links.csv
demands: data/bhatia-demands.csv
load: 1
duration: 58s
admission: strict
arrivals: {process: poisson, size: 1, period: 60s, holding: forever, tick: 1s}
edge: {placement: min-hop, balancer: none}
te: {method: min-reroute, interval: 5s, min_gain: 1.02}
expect:
  - {metric: max_utilization, at_most: 1.001}
  - {metric: lost_mbit, at_most: 1}
  - {metric: delivered_mbps, after: 58s, at_least: 189000}
