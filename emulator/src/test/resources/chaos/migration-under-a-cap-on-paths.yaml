# Demands that have all the paths that they may have must still be able to leave full links.
format: 1
duration: 66s
seed: 332
te: {interval: 10s}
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
  - {id: d2, from: F, to: D, rate: 57.3454280065007, split: false}
  - {id: d4, from: D, to: E, rate: 43.00907100487552, max_paths: 2}
  - {id: d5, from: D, to: C, rate: 114.6908560130014, max_paths: 2}
  - {id: d8, from: D, to: B, rate: 86.01814200975105, max_paths: 2}
  - {id: d9, from: A, to: E, rate: 57.3454280065007}
