# A resize must not move a tunnel that the server has split over an overloaded network.
format: 1
duration: 66s
seed: 268
te: {interval: 10s}
auto_bandwidth: {interval: 5s}
events:
  - {at: 55s, do: expect-settled}
network:
  links:
    - {id: e0, from: A, to: B, capacity: 100, delay: 2}
    - {id: e1, from: B, to: C, capacity: 100, delay: 3}
    - {id: e2, from: C, to: D, capacity: 100, delay: 2}
    - {id: e3, from: D, to: E, capacity: 100, delay: 4}
    - {id: e4, from: E, to: F, capacity: 100, delay: 2}
    - {id: e5, from: F, to: A, capacity: 100, delay: 3}
    - {id: e6, from: A, to: D, capacity: 100, delay: 6, srlg: [duct]}
    - {id: e7, from: B, to: E, capacity: 100, delay: 5, srlg: [duct]}
demands:
  - {id: d0, from: B, to: E, rate: 54.73881764256885, priority: 3}
  - {id: d1, from: A, to: D, rate: 109.4776352851377, priority: 3}
  - {id: d2, from: F, to: D, rate: 72.9850901900918, priority: 0}
  - {id: d4, from: D, to: E, rate: 54.73881764256885}
  - {id: d5, from: D, to: C, rate: 145.9701803801836, priority: 0}
  - {id: d8, from: D, to: B, rate: 109.4776352851377}
  - {id: d9, from: A, to: E, rate: 72.9850901900918, priority: 3}
