# A small ring in which faults keep occurring: `biplane run examples/churn.yaml --duration forever --http 8080`.
format: 1
duration: 5m
protection: facility
te: {interval: 10s}

events:
  - {at: 0s, do: random-failures, of: links, mtbf: 60s, mttr: 4s}
  - {at: 0s, do: random-failures, of: routers, mtbf: 4m, mttr: 6s}
  - {at: 0s, do: control-loss, probability: 0.02}

network:
  links:
    - {from: A, to: B, capacity: 10G, delay: 2}
    - {from: B, to: C, capacity: 10G, delay: 3}
    - {from: C, to: D, capacity: 10G, delay: 2}
    - {from: D, to: E, capacity: 10G, delay: 4}
    - {from: E, to: F, capacity: 10G, delay: 2}
    - {from: F, to: A, capacity: 10G, delay: 3}
    - {from: A, to: D, capacity: 10G, delay: 6}
    - {from: B, to: E, capacity: 10G, delay: 5}
    - {from: C, to: F, capacity: 10G, delay: 5}
demands: gravity
load: 0.6
