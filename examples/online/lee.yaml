# After Lee, Seok and Choi (2004, §5.3). Connections of 2 Mbit/s start and end between all pairs of 12 routers. Each
# head end places its connections on paths at most one hop longer than the minimum-hop path. Nothing is rerouted.
#
#   biplane compare examples/online/lee.yaml --vary edge.placement=min-hop,hst-shortest,hst-widest --seeds 5
network: data/lee-links.csv
demands: uniform
load: 0.5
duration: 40s
admission: strict
limits: {extra_hops: 1}
arrivals: {process: poisson, size: 2, period: 10s, tick: 500ms}
routers: {flood_threshold: 0.01}
edge: {placement: hst-shortest, balancer: none}
te: none
expect:
  - {metric: max_utilization, at_most: 0.62}
  - {metric: reroutes, at_most: 0}
