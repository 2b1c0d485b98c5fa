# Video traffic grows fivefold for a minute, with no TE server. The edge controllers spread it over more paths.
# Congestion marks from the links make the elastic transfers slow down, and they speed up again afterwards.
network: data/metro.csv
demands:
  - {id: video, from: West, to: East, rate: 300, class: video}
  - {id: backup, from: North, to: East, rate: 5G, elastic: true, class: bulk}
  - {id: mirror, from: South, to: East, rate: 5G, elastic: true, class: bulk}
duration: 120s
te: none
edge: {min_probe_interval: 200ms}
users: {control: proportional}
events:
  - {at: 30s, do: scale, from: West, factor: 5, for: 60s}
expect:
  - {metric: delivered_mbps, demand: video, after: 35s, before: 90s, at_least: 1499}
  - {metric: delivered_mbps, class: bulk, after: 60s, before: 90s, at_least: 1150, at_most: 1250}
  - {metric: delivered_mbps, class: bulk, after: 110s, at_least: 2350}
  - {metric: max_utilization, after: 60s, before: 90s, at_most: 0.92}
  - {metric: lost_mbit, at_most: 700}
  - {metric: reroutes, at_most: 0}
