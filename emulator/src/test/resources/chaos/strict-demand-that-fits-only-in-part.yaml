# The server must not keep rerouting for a strict demand of which its plan carries only a part.
format: 1
duration: 66s
seed: 108
te: {interval: 10s}
class_types: {limits: 0.7|0.4|0.2}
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
  - {id: d0, from: B, to: E, rate: 50.82890209667107, priority: 3, admission: strict}
  - {id: d1, from: A, to: D, rate: 101.65780419334214, priority: 3, admission: strict}
  - {id: d2, from: F, to: D, rate: 67.7718694622281, priority: 0, admission: strict}
  - {id: d3, from: D, to: A, rate: 101.65780419334214}
  - {id: d8, from: D, to: B, rate: 101.65780419334214, admission: strict}
  - {id: d9, from: A, to: E, rate: 67.7718694622281, priority: 3, admission: strict}
  - {id: d10, from: B, to: C, rate: 67.7718694622281, admission: strict}
