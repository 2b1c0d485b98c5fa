# The head ends leave every way out equally overloaded, so the server's demands must trade places on full links.
format: 1
duration: 66s
seed: 94
protection: facility
te: {interval: 10s}
events:
  - {at: 5.257s, do: router-freeze, router: F, for: 4ms}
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
  - {id: d0, from: D, to: C, rate: 44.40914197596514}
  - {id: d1, from: H, to: B, rate: 66.61371296394772, priority: 0}
  - {id: d2, from: H, to: E, rate: 66.61371296394772, priority: 0}
  - {id: d3, from: D, to: H, rate: 66.61371296394772, elastic: true}
  - {id: d4, from: I, to: H, rate: 55.51142746995643}
  - {id: d5, from: C, to: D, rate: 77.71599845793901, priority: 0}
  - {id: d6, from: I, to: G, rate: 77.71599845793901, priority: 0}
  - {id: d7, from: B, to: C, rate: 66.61371296394772, elastic: true}
  - {id: d8, from: A, to: E, rate: 22.20457098798257, priority: 3}
  - {id: d9, from: H, to: G, rate: 77.71599845793901, priority: 3}
  - {id: d10, from: G, to: H, rate: 33.30685648197386, priority: 3}
  - {id: d11, from: B, to: A, rate: 33.30685648197386, elastic: true}
  - {id: d12, from: H, to: D, rate: 44.40914197596514}
  - {id: d13, from: G, to: E, rate: 55.51142746995643}
  - {id: d14, from: G, to: F, rate: 66.61371296394772}
  - {id: d15, from: G, to: D, rate: 44.40914197596514, elastic: true}
  - {id: d16, from: C, to: F, rate: 66.61371296394772}
  - {id: d17, from: B, to: D, rate: 77.71599845793901}
  - {id: d18, from: E, to: I, rate: 22.20457098798257, priority: 0}
  - {id: d19, from: H, to: I, rate: 22.20457098798257, elastic: true}
