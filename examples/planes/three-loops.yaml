# Three control loops act together. The TE server places the inelastic demands, the edge controllers add paths for the
# elastic demands, and the elastic sources fill the remaining capacity. After a rise in traffic, all three converge.
network: data/metro.csv
demands:
  - {id: video, from: West, to: East, rate: 700, class: fixed}
  - {id: voice, from: North, to: East, rate: 250, class: fixed}
  - {id: office, from: South, to: North, rate: 400, class: fixed}
  - {id: backup, from: West, to: East, rate: 5G, elastic: true, class: bulk}
  - {id: mirror, from: South, to: East, rate: 5G, elastic: true, class: bulk}
duration: 160s
te: {interval: 20s, shorten_share: 0.5}
users: {control: proportional}
events:
  - {at: 50s, do: scale, from: West, factor: 1.6}
  - {at: 150s, do: expect-settled}
expect:
  - {metric: lost_mbit, at_most: 0}
  - {metric: reroutes, after: 70s, at_least: 6, at_most: 6}
  - {metric: max_utilization, after: 100s, at_least: 0.89, at_most: 0.91}
  - {metric: delivered_mbps, class: bulk, after: 150s, at_least: 1315, at_most: 1335}
