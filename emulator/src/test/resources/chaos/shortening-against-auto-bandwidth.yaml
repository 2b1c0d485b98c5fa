# Shorter paths must not cost an LSP its reservation, or auto-bandwidth moves it back.
format: 1
duration: 66s
seed: 11165
te: {interval: 10s}
class_types: {limits: 0.7|0.4|0.2}
auto_bandwidth: {interval: 5s}
events:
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
  - {id: d5, from: Y, to: S, rate: 57.272727272727266, class_type: 1}
  - {id: d10, from: B, to: Z, rate: 24.545454545454543, class_type: 1}
