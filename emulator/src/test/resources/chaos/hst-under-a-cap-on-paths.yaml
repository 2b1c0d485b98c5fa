# When HST's route is too narrow for a demand that cannot be split, the head end must look for another.
format: 1
duration: 66s
seed: 334
edge: {placement: hst-widest}
te: {interval: 10s}
transition: {policy: bandwidth}
events:
  - {at: 9.092s, do: link-flap, link: [e5], down: 19ms, up: 188ms, times: 3}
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
  - {id: d1, from: H, to: B, rate: 59.95234166755294, admission: strict}
  - {id: d2, from: H, to: E, rate: 59.95234166755294, admission: strict}
  - {id: d4, from: I, to: H, rate: 49.960284722960786, admission: strict}
  - {id: d5, from: C, to: D, rate: 69.9443986121451, admission: strict}
  - {id: d6, from: I, to: G, rate: 69.9443986121451, split: false, admission: strict}
  - {id: d8, from: A, to: E, rate: 19.984113889184314, admission: strict}
  - {id: d9, from: H, to: G, rate: 69.9443986121451, admission: strict}
  - {id: d10, from: G, to: H, rate: 29.97617083377647, split: false, admission: strict}
  - {id: d12, from: H, to: D, rate: 39.96822777836863, split: false, admission: strict}
  - {id: d13, from: G, to: E, rate: 49.960284722960786, max_paths: 2, admission: strict}
  - {id: d14, from: G, to: F, rate: 59.95234166755294, admission: strict}
  - {id: d16, from: C, to: F, rate: 59.95234166755294, max_paths: 2, admission: strict}
  - {id: d17, from: B, to: D, rate: 69.9443986121451, admission: strict}
  - {id: d18, from: E, to: I, rate: 19.984113889184314, admission: strict}
