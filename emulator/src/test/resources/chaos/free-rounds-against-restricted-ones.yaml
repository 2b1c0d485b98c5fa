# A plan breaks the class-type limits, and the free rounds and the restricted ones mend it in different ways.
format: 1
duration: 66s
seed: 11052
te: {method: wtd, interval: 10s}
class_types: {limits: 1|0.6|0.3}
transition: {policy: bandwidth, free_every: 2}
events:
  - {at: 55s, do: expect-settled}
network:
  routers:
    - {name: R0}
    - {name: R1}
    - {name: R2}
    - {name: R3}
    - {name: R4}
    - {name: R5}
    - {name: R6}
    - {name: R7}
    - {name: R8}
    - {name: R9}
    - {name: R10}
    - {name: R11}
    - {name: R12}
    - {name: R13}
    - {name: R14}
    - {name: R15}
    - {name: R16}
    - {name: R17}
    - {name: R18}
    - {name: R19}
    - {name: R20}
    - {name: R21}
  links:
    - {id: e0, from: R0, to: R3, capacity: 10000, delay: 2}
    - {id: e1, from: R0, to: R12, capacity: 10000, delay: 2}
    - {id: e2, from: R1, to: R19, capacity: 10000, delay: 4}
    - {id: e3, from: R1, to: R6, capacity: 10000, delay: 5}
    - {id: e4, from: R2, to: R3, capacity: 10000, delay: 2}
    - {id: e5, from: R2, to: R13, capacity: 10000, delay: 1}
    - {id: e6, from: R4, to: R8, capacity: 10000, delay: 3}
    - {id: e7, from: R4, to: R7, capacity: 10000, delay: 7}
    - {id: e8, from: R5, to: R8, capacity: 10000, delay: 2}
    - {id: e9, from: R5, to: R14, capacity: 10000, delay: 3}
    - {id: e10, from: R6, to: R7, capacity: 10000, delay: 9}
    - {id: e11, from: R7, to: R9, capacity: 10000, delay: 2, srlg: [mix]}
    - {id: e12, from: R7, to: R19, capacity: 10000, delay: 9}
    - {id: e13, from: R7, to: R17, capacity: 10000, delay: 6}
    - {id: e14, from: R8, to: R14, capacity: 10000, delay: 2}
    - {id: e15, from: R10, to: R18, capacity: 10000, delay: 2, srlg: [mix]}
    - {id: e16, from: R10, to: R19, capacity: 10000, delay: 1, srlg: [mix]}
    - {id: e17, from: R11, to: R18, capacity: 10000, delay: 4}
    - {id: e18, from: R11, to: R21, capacity: 10000, delay: 2}
    - {id: e19, from: R12, to: R13, capacity: 10000, delay: 2}
    - {id: e20, from: R12, to: R21, capacity: 10000, delay: 28}
    - {id: e21, from: R13, to: R19, capacity: 10000, delay: 31}
    - {id: e22, from: R14, to: R17, capacity: 10000, delay: 15}
    - {id: e23, from: R14, to: R15, capacity: 10000, delay: 1}
    - {id: e24, from: R15, to: R16, capacity: 10000, delay: 5}
    - {id: e25, from: R16, to: R17, capacity: 10000, delay: 14}
    - {id: e26, from: R17, to: R18, capacity: 10000, delay: 3}
    - {id: e27, from: R17, to: R19, capacity: 10000, delay: 5}
demands:
  - {id: d367, from: R18, to: R7, rate: 2068.746768371221, class_type: 2}
  - {id: d389, from: R19, to: R9, rate: 6172.620923725466}
  - {id: d405, from: R21, to: R5, rate: 339.87572629304645}
  - {id: d412, from: R21, to: R12, rate: 6279.8827468852405, class_type: 2}
