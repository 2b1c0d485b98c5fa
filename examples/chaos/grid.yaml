# A grid of nine routers. The links of one row run in one duct, which is a shared-risk link group (SRLG).
#   biplane chaos examples/chaos/grid.yaml --runs 1000
format: 1
protection: facility
users: {control: aimd}

network:
  links:
    - {from: A, to: B, capacity: 100, delay: 2}
    - {from: B, to: C, capacity: 100, delay: 2}
    - {from: D, to: E, capacity: 200, delay: 2, srlg: row}
    - {from: E, to: F, capacity: 200, delay: 2, srlg: row}
    - {from: G, to: H, capacity: 100, delay: 2}
    - {from: H, to: I, capacity: 100, delay: 2}
    - {from: A, to: D, capacity: 100, delay: 3}
    - {from: D, to: G, capacity: 100, delay: 3}
    - {from: B, to: E, capacity: 200, delay: 3}
    - {from: E, to: H, capacity: 200, delay: 3}
    - {from: C, to: F, capacity: 100, delay: 3}
    - {from: F, to: I, capacity: 100, delay: 3}

demands:
  - {from: D, to: C, rate: 20, priority: 7}
  - {from: H, to: B, rate: 30, priority: 0}
  - {from: H, to: E, rate: 30, priority: 0}
  - {from: D, to: H, rate: 30, elastic: true}
  - {from: I, to: H, rate: 25, priority: 7}
  - {from: C, to: D, rate: 35, priority: 0}
  - {from: I, to: G, rate: 35, priority: 0}
  - {from: B, to: C, rate: 30, elastic: true}
  - {from: A, to: E, rate: 10, priority: 3}
  - {from: H, to: G, rate: 35, priority: 3}
  - {from: G, to: H, rate: 15, priority: 3}
  - {from: B, to: A, rate: 15, elastic: true}
  - {from: H, to: D, rate: 20, priority: 7}
  - {from: G, to: E, rate: 25, priority: 7}
  - {from: G, to: F, rate: 30, priority: 7}
  - {from: G, to: D, rate: 20, elastic: true}
  - {from: C, to: F, rate: 30, priority: 7}
  - {from: B, to: D, rate: 35, priority: 7}
  - {from: E, to: I, rate: 10, priority: 0}
  - {from: H, to: I, rate: 10, elastic: true}
