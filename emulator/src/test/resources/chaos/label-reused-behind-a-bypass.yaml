# A label must not be reused while a point of local repair may still send to it.
format: 1
duration: 66s
seed: 202
protection: facility
te: {interval: 10s}
events:
  - {at: 9.671s, do: control-loss, probability: 0.8, for: 10s}
  - {at: 9.849s, do: srlg-down, srlg: row, for: 5.769s}
  - {at: 9.861s, do: control-delay, delay: 37ms, link: [e3], for: 9.991s}
  - {at: 9.907s, do: router-freeze, router: I, for: 22ms}
  - {at: 55s, do: expect-settled}
network:
  links:
    - {id: e0, from: A, to: B, capacity: 100, delay: 2}
    - {id: e1, from: B, to: C, capacity: 100, delay: 2}
    - {id: e2, from: D, to: E, capacity: 200, delay: 2, srlg: [row]}
    - {id: e3, from: E, to: F, capacity: 200, delay: 2, srlg: [row]}
    - {id: e4, from: G, to: H, capacity: 100, delay: 2}
    - {id: e5, from: H, to: I, capacity: 100, delay: 2}
    - {id: e6, from: A, to: D, capacity: 100, delay: 3}
    - {id: e7, from: D, to: G, capacity: 100, delay: 3}
    - {id: e8, from: B, to: E, capacity: 200, delay: 3}
    - {id: e9, from: E, to: H, capacity: 200, delay: 3}
    - {id: e10, from: C, to: F, capacity: 100, delay: 3}
    - {id: e11, from: F, to: I, capacity: 100, delay: 3}
demands:
  - {id: d0, from: D, to: C, rate: 39.96822777836863}
  - {id: d1, from: H, to: B, rate: 59.95234166755294, priority: 0}
  - {id: d2, from: H, to: E, rate: 59.95234166755294, priority: 0}
  - {id: d3, from: D, to: H, rate: 59.95234166755294, elastic: true}
  - {id: d4, from: I, to: H, rate: 49.960284722960786}
  - {id: d5, from: C, to: D, rate: 69.9443986121451, priority: 0}
  - {id: d6, from: I, to: G, rate: 69.9443986121451, priority: 0}
  - {id: d7, from: B, to: C, rate: 59.95234166755294, elastic: true}
  - {id: d8, from: A, to: E, rate: 19.984113889184314, priority: 3}
  - {id: d9, from: H, to: G, rate: 69.9443986121451, priority: 3}
  - {id: d10, from: G, to: H, rate: 29.97617083377647, priority: 3}
  - {id: d11, from: B, to: A, rate: 29.97617083377647, elastic: true}
  - {id: d12, from: H, to: D, rate: 39.96822777836863}
  - {id: d13, from: G, to: E, rate: 49.960284722960786}
  - {id: d14, from: G, to: F, rate: 59.95234166755294}
  - {id: d15, from: G, to: D, rate: 39.96822777836863, elastic: true}
  - {id: d16, from: C, to: F, rate: 59.95234166755294}
  - {id: d17, from: B, to: D, rate: 69.9443986121451}
  - {id: d18, from: E, to: I, rate: 19.984113889184314, priority: 0}
  - {id: d19, from: H, to: I, rate: 19.984113889184314, elastic: true}
