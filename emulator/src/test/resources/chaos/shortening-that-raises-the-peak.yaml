# A plan for shorter paths must not be followed if its safe moves alone would raise the peak.
format: 1
duration: 66s
seed: 1119
te: {interval: 10s}
transition: {policy: bandwidth, free_every: 2}
events:
  - {at: 7.358s, do: random-failures, mtbf: 28s, mttr: 1s, for: 9.901s}
  - {at: 55s, do: expect-settled}
network:
  routers:
    - {name: r0}
    - {name: r1}
    - {name: r2}
    - {name: r3}
    - {name: r4}
    - {name: r5}
    - {name: r6}
    - {name: r7}
    - {name: r8}
    - {name: r9}
    - {name: r10}
  links:
    - {id: edge_0, from: r0, to: r1, capacity: 9953.28, delay: 1.913, metric: 10, directed: true}
    - {id: edge_1, from: r1, to: r0, capacity: 9953.28, delay: 1.913, metric: 10, directed: true}
    - {id: edge_2, from: r0, to: r2, capacity: 9953.28, delay: 0.552, metric: 10, directed: true}
    - {id: edge_3, from: r2, to: r0, capacity: 9953.28, delay: 0.552, metric: 10, directed: true}
    - {id: edge_4, from: r1, to: r10, capacity: 9953.28, delay: 0.443, metric: 10, directed: true}
    - {id: edge_5, from: r10, to: r1, capacity: 9953.28, delay: 0.443, metric: 10, directed: true}
    - {id: edge_6, from: r2, to: r9, capacity: 9953.28, delay: 1.457, metric: 10, directed: true}
    - {id: edge_7, from: r9, to: r2, capacity: 9953.28, delay: 1.457, metric: 10, directed: true}
    - {id: edge_8, from: r3, to: r4, capacity: 9953.28, delay: 1.901, metric: 10, directed: true}
    - {id: edge_9, from: r4, to: r3, capacity: 9953.28, delay: 1.901, metric: 10, directed: true}
    - {id: edge_10, from: r3, to: r6, capacity: 9953.28, delay: 2.738, metric: 10, directed: true}
    - {id: edge_11, from: r6, to: r3, capacity: 9953.28, delay: 2.738, metric: 10, directed: true}
    - {id: edge_12, from: r4, to: r5, capacity: 9953.28, delay: 0.842, metric: 10, directed: true}
    - {id: edge_13, from: r5, to: r4, capacity: 9953.28, delay: 0.842, metric: 10, directed: true}
    - {id: edge_14, from: r4, to: r6, capacity: 9953.28, delay: 2.509, metric: 10, directed: true}
    - {id: edge_15, from: r6, to: r4, capacity: 9953.28, delay: 2.509, metric: 10, directed: true}
    - {id: edge_16, from: r5, to: r8, capacity: 9953.28, delay: 3.68, metric: 10, directed: true}
    - {id: edge_17, from: r8, to: r5, capacity: 9953.28, delay: 3.68, metric: 10, directed: true}
    - {id: edge_18, from: r6, to: r7, capacity: 9953.28, delay: 1.49, metric: 10, directed: true}
    - {id: edge_19, from: r7, to: r6, capacity: 9953.28, delay: 1.49, metric: 10, directed: true}
    - {id: edge_20, from: r7, to: r8, capacity: 9953.28, delay: 1.74, metric: 10, directed: true}
    - {id: edge_21, from: r8, to: r7, capacity: 9953.28, delay: 1.74, metric: 10, directed: true}
    - {id: edge_22, from: r7, to: r10, capacity: 9953.28, delay: 1.221, metric: 10, directed: true}
    - {id: edge_23, from: r10, to: r7, capacity: 9953.28, delay: 1.221, metric: 10, directed: true}
    - {id: edge_24, from: r8, to: r9, capacity: 9953.28, delay: 1.882, metric: 10, directed: true}
    - {id: edge_25, from: r9, to: r8, capacity: 9953.28, delay: 1.882, metric: 10, directed: true}
    - {id: edge_26, from: r9, to: r10, capacity: 9953.28, delay: 1.15, metric: 10, directed: true}
    - {id: edge_27, from: r10, to: r9, capacity: 9953.28, delay: 1.15, metric: 10, directed: true}
demands:
  - {id: demand_47, from: r4, to: r8, rate: 1480.3226025438655, priority: 5, hold_priority: 1, admission: strict}
  - {id: demand_49, from: r4, to: r10, rate: 1082.2385042303436, split: false, admission: strict}
  - {id: demand_51, from: r5, to: r1, rate: 2135.7015359098154, max_paths: 2, admission: strict}
  - {id: demand_60, from: r6, to: r0, rate: 3729.4152917219785, priority: 3, split: false, admission: strict}
  - {id: demand_62, from: r6, to: r2, rate: 2642.399883587992, max_paths: 2, admission: strict}
  - {id: demand_70, from: r7, to: r0, rate: 2548.5506099255076, admission: strict}
  - {id: demand_71, from: r7, to: r1, rate: 3431.9181386926084, priority: 0, max_paths: 2, admission: strict}
  - {id: demand_78, from: r7, to: r9, rate: 3061.0654631833263, priority: 5, max_paths: 2, hold_priority: 1, admission: strict}
  - {id: demand_80, from: r8, to: r0, rate: 1715.2155567552416, max_paths: 2, admission: strict}
  - {id: demand_82, from: r8, to: r2, rate: 1215.2768132235426, admission: strict}
  - {id: demand_83, from: r8, to: r3, rate: 3020.6789119979794, max_paths: 2, admission: strict}
  - {id: demand_86, from: r8, to: r6, rate: 3655.099124655383, priority: 3, max_paths: 2, admission: strict}
  - {id: demand_87, from: r8, to: r7, rate: 2734.2094324431355, priority: 5, hold_priority: 1, admission: strict}
  - {id: demand_108, from: r10, to: r8, rate: 4526.750298668921, admission: strict}
  - {id: demand_109, from: r10, to: r9, rate: 4569.509949038722, max_paths: 2, admission: strict}
