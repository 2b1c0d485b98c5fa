format: 1
duration: 66s
seed: 5
te: {interval: 10s}
events:
  - {at: 55s, do: expect-settled}
network:
  links:
    - {id: ab, from: A, to: B, capacity: 100, delay: 1}
    - {id: bc, from: B, to: C, capacity: 100, delay: 1}
    - {id: ac, from: A, to: C, capacity: 100, delay: 1}
demands:
  - {id: video, from: A, to: C, rate: 259.79216626750605}
