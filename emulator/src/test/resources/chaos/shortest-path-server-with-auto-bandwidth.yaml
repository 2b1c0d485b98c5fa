# A server that follows shortest paths must not overload a link on the way to a plan that is no better.
format: 1
duration: 66s
seed: 79
te: {method: shortest, interval: 10s}
auto_bandwidth: {interval: 8s}
events:
  - {at: 55s, do: expect-settled}
network:
  links:
    - {id: e0, from: A, to: B, capacity: 100, delay: 2}
    - {id: e1, from: B, to: C, capacity: 100, delay: 3}
    - {id: e2, from: C, to: D, capacity: 100, delay: 2, srlg: [mix]}
    - {id: e3, from: D, to: E, capacity: 100, delay: 4}
    - {id: e4, from: E, to: F, capacity: 100, delay: 2, srlg: [mix]}
    - {id: e5, from: F, to: A, capacity: 100, delay: 3}
    - {id: e6, from: A, to: D, capacity: 100, delay: 6, srlg: [duct]}
    - {id: e7, from: B, to: E, capacity: 100, delay: 5, srlg: [duct]}
demands:
  - {id: d4, from: D, to: E, rate: 31.2793243671822, extra_hops: 1}
  - {id: d8, from: D, to: B, rate: 62.5586487343644, extra_hops: 1}
  - {id: d9, from: A, to: E, rate: 41.7057658229096, extra_hops: 1}
