# A tunnel must not preempt others to regain the reservation that an overloaded plan has scaled down.
format: 1
duration: 66s
seed: 303
te: {interval: 10s}
auto_bandwidth: {interval: 8s}
events:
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
  - {id: d0, from: D, to: C, rate: 57.73188456875468}
  - {id: d1, from: H, to: B, rate: 86.59782685313202, priority: 0}
  - {id: d2, from: H, to: E, rate: 86.59782685313202, priority: 0}
  - {id: d4, from: I, to: H, rate: 72.16485571094336}
  - {id: d5, from: C, to: D, rate: 101.0307979953207, priority: 0}
  - {id: d6, from: I, to: G, rate: 101.0307979953207, priority: 0}
  - {id: d10, from: G, to: H, rate: 43.29891342656601, priority: 3}
  - {id: d12, from: H, to: D, rate: 57.73188456875468}
  - {id: d13, from: G, to: E, rate: 72.16485571094336}
  - {id: d14, from: G, to: F, rate: 86.59782685313202}
  - {id: d15, from: G, to: D, rate: 57.73188456875468, elastic: true}
