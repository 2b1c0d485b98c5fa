# A strict demand takes a few seconds to find the bandwidth that a daily curve has given up.
format: 1
duration: 66s
seed: 383
te: {method: cspf, interval: 10s}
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
  - {id: d1, from: A, to: D, rate: 86.01814200975105, priority: 3, admission: strict}
  - {id: d2, from: F, to: D, rate: 57.3454280065007, priority: 0, pattern: daily, cycle: 20s, admission: strict}
  - {id: d6, from: E, to: A, rate: 71.68178500812587, priority: 0, admission: strict}
  - {id: d10, from: B, to: C, rate: 57.3454280065007, admission: strict}
