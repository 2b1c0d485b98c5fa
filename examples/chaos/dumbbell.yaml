# Two triangles of routers, joined by two parallel links and a one-way link. The router S has only one link.
#   biplane chaos examples/chaos/dumbbell.yaml --runs 1000
format: 1
protection: facility
users: {control: aimd}

network:
  links:
    - {from: A, to: B, capacity: 100, delay: 1}
    - {from: B, to: C, capacity: 100, delay: 1}
    - {from: C, to: A, capacity: 100, delay: 1}
    - {from: X, to: Y, capacity: 100, delay: 1}
    - {from: Y, to: Z, capacity: 100, delay: 1}
    - {from: Z, to: X, capacity: 100, delay: 1}
    - {from: C, to: X, capacity: 100, delay: 20}
    - {from: C, to: X, capacity: 60, delay: 25}
    - {from: A, to: Z, capacity: 50, delay: 30, directed: true}
    - {from: Z, to: S, capacity: 100, delay: 2}

demands:
  - {from: Z, to: A, rate: 10, priority: 0}
  - {from: C, to: B, rate: 35, priority: 7}
  - {from: Z, to: C, rate: 20, priority: 7}
  - {from: B, to: X, rate: 10, elastic: true}
  - {from: X, to: Y, rate: 15, priority: 3}
  - {from: Y, to: S, rate: 35, priority: 7}
  - {from: C, to: X, rate: 25, priority: 7}
  - {from: C, to: A, rate: 10, elastic: true}
  - {from: C, to: S, rate: 20, priority: 3}
  - {from: S, to: X, rate: 15, priority: 7}
  - {from: B, to: Z, rate: 15, priority: 0}
  - {from: B, to: C, rate: 15, elastic: true}
