# A refused demand must not wait for the end of a long migration while bandwidth is free.
format: 1
duration: 66s
seed: 10281
te: {interval: 10s, solve_delay: 10ms, strata: true}
events:
  - {at: 14.968s, do: random-failures, mtbf: 19s, mttr: 1s, for: 9.967s}
  - {at: 55s, do: expect-settled}
network:
  links:
    - {id: e0, from: A, to: B, capacity: 100, delay: 1}
    - {id: e1, from: B, to: C, capacity: 100, delay: 1}
    - {id: e2, from: C, to: A, capacity: 100, delay: 1}
    - {id: e3, from: X, to: Y, capacity: 100, delay: 1}
    - {id: e4, from: Y, to: Z, capacity: 100, delay: 1}
    - {id: e5, from: Z, to: X, capacity: 100, delay: 1}
    - {id: e6, from: C, to: X, capacity: 100, delay: 20}
    - {id: e7, from: C, to: X, capacity: 60, delay: 25}
    - {id: e8, from: A, to: Z, capacity: 50, delay: 30, directed: true}
    - {id: e9, from: Z, to: S, capacity: 100, delay: 2}
demands:
  - {id: d4, from: X, to: Y, rate: 32.72727272727273, priority: 3, admission: strict}
  - {id: d5, from: Y, to: S, rate: 76.36363636363636, pattern: daily, cycle: 20s, admission: strict}
  - {id: d6, from: C, to: X, rate: 54.54545454545454, admission: strict}
  - {id: d8, from: C, to: S, rate: 43.63636363636363, priority: 3, pattern: daily, cycle: 20s, admission: strict}
  - {id: d10, from: B, to: Z, rate: 32.72727272727273, priority: 0, pattern: on-off, cycle: 4s, admission: strict}
