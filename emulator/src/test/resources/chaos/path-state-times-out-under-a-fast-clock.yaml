# A router whose clock runs fast times out its state, and must tell the neighbours on both sides.
format: 1
duration: 66s
seed: 124
routers: {refresh_interval: 5s}
te: {interval: 10s}
events:
  - {at: 13.214s, do: clock-skew, router: A, factor: 5, for: 9.999s}
network:
  links:
    - {id: e0, from: A, to: B, capacity: 100, delay: 2, srlg: [mix]}
    - {id: e1, from: B, to: C, capacity: 100, delay: 3}
    - {id: e2, from: C, to: D, capacity: 100, delay: 2}
    - {id: e3, from: D, to: E, capacity: 100, delay: 4}
    - {id: e4, from: E, to: F, capacity: 100, delay: 2, srlg: [mix]}
    - {id: e5, from: F, to: A, capacity: 100, delay: 3}
    - {id: e6, from: A, to: D, capacity: 100, delay: 6, srlg: [duct]}
    - {id: e7, from: B, to: E, capacity: 100, delay: 5, srlg: [duct]}
demands:
  - {id: d9, from: A, to: E, rate: 36.4925450950459}
  - {id: d11, from: B, to: D, rate: 45.61568136880737}
