defaults.device: frr
module: [ospf]
nodes: [r1, r2, r3, r4]
links:
  - r1-r2
  - r2:
      ospf.cost: 30
    r3:
    bandwidth: 100000
    ospf: {cost: 10}
    tc.delay: 5ms
  - group: core
    bandwidth: 2000000
    members: [[r3, r4]]
  - interfaces: [{node: r1}, {node: r3}, {node: r4}]
    bandwidth: 10000
    ospf.cost: 8
  - r4
  - {r1: null, r4: null, type: tunnel}
  - {r2: null, r4: null, disable: true}
