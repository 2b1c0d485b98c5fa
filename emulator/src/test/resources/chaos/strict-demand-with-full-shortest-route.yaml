# Extra hops count from the shortest route even when it is full, so the second demand is rightly refused.
format: 1
duration: 12s
admission: strict
events:
  - {at: 10s, do: expect-settled}
network:
  links:
    - {from: A, to: B, capacity: 100, delay: 1}
    - {from: A, to: C, capacity: 100, delay: 1}
    - {from: C, to: B, capacity: 100, delay: 1}
demands:
  - {from: A, to: B, rate: 70, extra_hops: 0}
  - {from: A, to: B, rate: 70, extra_hops: 0}
