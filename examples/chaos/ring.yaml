# A ring with two chords. The chords run in one duct, which is a shared-risk link group (SRLG).
#   biplane chaos examples/chaos/ring.yaml --runs 1000
format: 1
protection: facility
users: {control: aimd}

network:
  links:
    - {from: A, to: B, capacity: 100, delay: 2}
    - {from: B, to: C, capacity: 100, delay: 3}
    - {from: C, to: D, capacity: 100, delay: 2}
    - {from: D, to: E, capacity: 100, delay: 4}
    - {from: E, to: F, capacity: 100, delay: 2}
    - {from: F, to: A, capacity: 100, delay: 3}
    - {from: A, to: D, capacity: 100, delay: 6, srlg: duct}
    - {from: B, to: E, capacity: 100, delay: 5, srlg: duct}

demands:
  - {from: B, to: E, rate: 15, priority: 3}
  - {from: A, to: D, rate: 30, priority: 3}
  - {from: F, to: D, rate: 20, priority: 0}
  - {from: D, to: A, rate: 30, elastic: true}
  - {from: D, to: E, rate: 15, priority: 7}
  - {from: D, to: C, rate: 40, priority: 0}
  - {from: E, to: A, rate: 25, priority: 0}
  - {from: A, to: F, rate: 40, elastic: true}
  - {from: D, to: B, rate: 30, priority: 7}
  - {from: A, to: E, rate: 20, priority: 3}
  - {from: B, to: C, rate: 20, priority: 7}
  - {from: B, to: D, rate: 25, elastic: true}
