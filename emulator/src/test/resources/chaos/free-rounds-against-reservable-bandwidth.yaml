# Only a free round may fit the plan to the reservable bandwidth, and the next round must not undo that.
format: 1
duration: 76s
seed: 32179
te: {method: max-served, interval: 10s}
transition: {free_every: 2}
events:
  - {at: 65s, do: expect-settled}
network:
  links:
    - {id: e0, from: A, to: B, capacity: 100, delay: 1, directed: true}
    - {id: 'e0:r', from: B, to: A, capacity: 100, delay: 1, reservable: 0.8, directed: true}
    - {id: e1, from: B, to: C, capacity: 100, delay: 1, reservable: 1.5}
    - {id: e2, from: C, to: A, capacity: 100, delay: 1, reservable: 0.8, directed: true}
    - {id: 'e2:r', from: A, to: C, capacity: 100, delay: 1, directed: true}
    - {id: e3, from: X, to: Y, capacity: 100, delay: 1, reservable: 0, directed: true}
    - {id: 'e3:r', from: Y, to: X, capacity: 100, delay: 1, directed: true}
    - {id: e4, from: Y, to: Z, capacity: 100, delay: 1, directed: true}
    - {id: 'e4:r', from: Z, to: Y, capacity: 100, delay: 1, reservable: 0.8, directed: true}
    - {id: e5, from: Z, to: X, capacity: 100, delay: 1, reservable: 1.5, directed: true}
    - {id: 'e5:r', from: X, to: Z, capacity: 100, delay: 1, directed: true}
    - {id: e6, from: C, to: X, capacity: 100, delay: 20, reservable: 2, directed: false}
    - {id: e7, from: C, to: X, capacity: 60, delay: 25, reservable: 0.5, directed: true}
    - {id: 'e7:r', from: X, to: C, capacity: 60, delay: 25, reservable: 0, directed: true}
    - {id: e8, from: A, to: Z, capacity: 50, delay: 30, reservable: 2, directed: true}
    - {id: e9, from: Z, to: S, capacity: 100, delay: 2, reservable: 2, directed: true}
    - {id: 'e9:r', from: S, to: Z, capacity: 100, delay: 2, reservable: 0.5, directed: true}
demands:
  - {id: d6, from: C, to: X, rate: 63.636363636363626, extra_hops: 1}
