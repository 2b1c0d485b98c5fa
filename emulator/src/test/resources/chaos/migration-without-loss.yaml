# A migration may fill a link beyond its target only while the network is overloaded and the plan relieves it.
format: 1
duration: 66s
seed: 58
te: {interval: 10s}
events:
  - {at: 55s, do: expect-settled}
network:
  links:
    - {id: e0, from: A, to: B, capacity: 100, delay: 2}
    - {id: e1, from: B, to: C, capacity: 100, delay: 2, srlg: [mix]}
    - {id: e2, from: D, to: E, capacity: 200, delay: 2, srlg: [row]}
    - {id: e3, from: E, to: F, capacity: 200, delay: 2, srlg: [row]}
    - {id: e4, from: G, to: H, capacity: 100, delay: 2}
    - {id: e5, from: H, to: I, capacity: 100, delay: 2, srlg: [mix]}
    - {id: e6, from: A, to: D, capacity: 100, delay: 3}
    - {id: e7, from: D, to: G, capacity: 100, delay: 3, srlg: [mix]}
    - {id: e8, from: B, to: E, capacity: 200, delay: 3}
    - {id: e9, from: E, to: H, capacity: 200, delay: 3}
    - {id: e10, from: C, to: F, capacity: 100, delay: 3}
    - {id: e11, from: F, to: I, capacity: 100, delay: 3}
demands:
  - {id: d1, from: H, to: B, rate: 73.27508426034248}
  - {id: d2, from: H, to: E, rate: 73.27508426034248}
  - {id: d6, from: I, to: G, rate: 85.4875983037329}
  - {id: d9, from: H, to: G, rate: 85.4875983037329}
  - {id: d12, from: H, to: D, rate: 48.850056173561654}
  - {id: d13, from: G, to: E, rate: 61.062570216952075}
  - {id: d14, from: G, to: F, rate: 73.27508426034248}
