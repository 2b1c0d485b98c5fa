# ds-te must not preempt a demand round after round when no move can use its bandwidth.
format: 1
duration: 66s
seed: 9
te: {method: ds-te, interval: 10s}
class_types: {limits: 0.7|0.4|0.2}
events:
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
    - {name: r11}
    - {name: r12}
    - {name: r13}
    - {name: r14}
    - {name: r15}
    - {name: r16}
    - {name: r17}
    - {name: r18}
    - {name: r19}
    - {name: r20}
    - {name: r21}
  links:
    - {id: e0, from: r0, to: r3, capacity: 10000, delay: 2.392}
    - {id: e1, from: r0, to: r12, capacity: 10000, delay: 1.719}
    - {id: e2, from: r1, to: r19, capacity: 10000, delay: 4.264}
    - {id: e3, from: r1, to: r6, capacity: 10000, delay: 4.873}
    - {id: e4, from: r2, to: r3, capacity: 10000, delay: 1.586}
    - {id: e5, from: r2, to: r13, capacity: 10000, delay: 0.867}
    - {id: e6, from: r4, to: r8, capacity: 10000, delay: 2.871}
    - {id: e7, from: r4, to: r7, capacity: 10000, delay: 7.113}
    - {id: e8, from: r5, to: r8, capacity: 10000, delay: 1.841}
    - {id: e9, from: r5, to: r14, capacity: 10000, delay: 3.078}
    - {id: e10, from: r6, to: r7, capacity: 10000, delay: 8.934}
    - {id: e11, from: r7, to: r9, capacity: 10000, delay: 1.814}
    - {id: e12, from: r7, to: r19, capacity: 10000, delay: 9.346}
    - {id: e13, from: r7, to: r17, capacity: 10000, delay: 6.457}
    - {id: e14, from: r8, to: r14, capacity: 10000, delay: 2.461}
    - {id: e15, from: r10, to: r18, capacity: 10000, delay: 2.326}
    - {id: e16, from: r10, to: r19, capacity: 10000, delay: 1.118}
    - {id: e17, from: r11, to: r18, capacity: 10000, delay: 4.113}
    - {id: e18, from: r11, to: r21, capacity: 10000, delay: 1.529}
    - {id: e19, from: r12, to: r13, capacity: 10000, delay: 1.785}
    - {id: e20, from: r12, to: r21, capacity: 10000, delay: 27.851}
    - {id: e21, from: r13, to: r19, capacity: 10000, delay: 31.034}
    - {id: e22, from: r14, to: r17, capacity: 10000, delay: 14.783}
    - {id: e23, from: r14, to: r15, capacity: 10000, delay: 0.335}
    - {id: e24, from: r15, to: r16, capacity: 10000, delay: 5.466}
    - {id: e25, from: r16, to: r17, capacity: 10000, delay: 13.943}
    - {id: e26, from: r17, to: r18, capacity: 10000, delay: 3.049}
    - {id: e27, from: r17, to: r19, capacity: 10000, delay: 4.571}
demands:
  - {id: d238, from: r11, to: r19, rate: 1470.138135355532}
  - {id: d255, from: r12, to: r16, rate: 1344.6668968640106, admission: strict}
  - {id: d261, from: r13, to: r1, rate: 11230.114551833585, priority: 0}
  - {id: d321, from: r16, to: r1, rate: 7755.771934627291, priority: 0}
  - {id: d346, from: r17, to: r6, rate: 5395.166206726575, priority: 0}
