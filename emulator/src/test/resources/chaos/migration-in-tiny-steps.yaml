# Shorter paths can be reached only by trading places on links that have 0.1% to spare.
format: 1
duration: 66s
seed: 11840
te: {interval: 10s}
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
    - {id: e0, from: R0, to: R3, capacity: 10000, delay: 2.392}
    - {id: e1, from: R0, to: R12, capacity: 10000, delay: 1.719}
    - {id: e2, from: R1, to: R19, capacity: 10000, delay: 4.264}
    - {id: e3, from: R1, to: R6, capacity: 10000, delay: 4.873}
    - {id: e4, from: R2, to: R3, capacity: 10000, delay: 1.586}
    - {id: e5, from: R2, to: R13, capacity: 10000, delay: 0.867}
    - {id: e6, from: R4, to: R8, capacity: 10000, delay: 2.871}
    - {id: e7, from: R4, to: R7, capacity: 10000, delay: 7.113}
    - {id: e8, from: R5, to: R8, capacity: 10000, delay: 1.841}
    - {id: e9, from: R5, to: R14, capacity: 10000, delay: 3.078}
    - {id: e10, from: R6, to: R7, capacity: 10000, delay: 8.934}
    - {id: e11, from: R7, to: R9, capacity: 10000, delay: 1.814}
    - {id: e12, from: R7, to: R19, capacity: 10000, delay: 9.346}
    - {id: e13, from: R7, to: R17, capacity: 10000, delay: 6.457}
    - {id: e14, from: R8, to: R14, capacity: 10000, delay: 2.461}
    - {id: e15, from: R10, to: R18, capacity: 10000, delay: 2.326}
    - {id: e16, from: R10, to: R19, capacity: 10000, delay: 1.118}
    - {id: e17, from: R11, to: R18, capacity: 10000, delay: 4.113}
    - {id: e18, from: R11, to: R21, capacity: 10000, delay: 1.529}
    - {id: e19, from: R12, to: R13, capacity: 10000, delay: 1.785}
    - {id: e20, from: R12, to: R21, capacity: 10000, delay: 27.851}
    - {id: e21, from: R13, to: R19, capacity: 10000, delay: 31.034}
    - {id: e22, from: R14, to: R17, capacity: 10000, delay: 14.783}
    - {id: e23, from: R14, to: R15, capacity: 10000, delay: 0.335}
    - {id: e24, from: R15, to: R16, capacity: 10000, delay: 5.466}
    - {id: e25, from: R16, to: R17, capacity: 10000, delay: 13.943}
    - {id: e26, from: R17, to: R18, capacity: 10000, delay: 3.049}
    - {id: e27, from: R17, to: R19, capacity: 10000, delay: 4.571}
demands:
  - {id: d10, from: R0, to: R11, rate: 449.1837369107853}
  - {id: d43, from: R2, to: R4, rate: 5336.043106305644}
  - {id: d49, from: R2, to: R10, rate: 10889.476389159887}
  - {id: d78, from: R3, to: R19, rate: 35.693674106276866}
  - {id: d248, from: R12, to: R8, rate: 301.04834100181336}
  - {id: d267, from: R13, to: R7, rate: 627.8848987028438}
  - {id: d281, from: R14, to: R1, rate: 690.2922935755487}
  - {id: d404, from: R21, to: R4, rate: 2344.682643660851}
