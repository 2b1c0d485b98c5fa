# After Atzori and others (2010, §5). Six traffic classes request more bandwidth every 3 s from a network of 22 edge
# routers and 6 core routers, until it cannot admit every request. The TE server optimises each batch of requests
# together with the existing LSPs.
#
#   biplane compare examples/online/atzori.yaml --vary te.method=preempt-reroute,ds-te
network: data/atzori-links.csv
demands: data/atzori-requests.csv
duration: 19s
admission: strict
classes:
  voice: {priority: 0, class_type: 5, max_delay: 18}
  television: {priority: 1, class_type: 4, max_delay: 40}
  gaming: {priority: 2, class_type: 3, max_delay: 20}
  transactions: {priority: 3, class_type: 2, max_delay: 25}
  streaming: {priority: 4, class_type: 1}
  bulk: {priority: 5, class_type: 0}
edge: {placement: server, balancer: none}
te: {method: ds-te}
expect:
  - {metric: max_utilization, at_most: 1.001}
  - {metric: lost_mbit, class: voice, at_most: 50}
  - {metric: delivered_mbps, class: voice, after: 16s, at_least: 1634}
  - {metric: delivered_mbps, class: television, after: 16s, at_least: 3100}
  - {metric: delivered_mbps, after: 16s, at_least: 8900}
