name: ring
topology:
  defaults: {kind: linux}
  nodes:
    r1:
    r2: {kind: nokia_srlinux}
    r3:
  links:
    - endpoints: ["r1:eth1", "r2:e1-1"]
      vars: {bandwidth: 1G, metric: 5}
    - type: veth
      endpoints:
        - {node: r2, interface: e1-2}
        - {node: r3, interface: eth1}
    - endpoints: ["r3:eth2", "host:r3-eth2"]
    - type: dummy
      endpoint: {node: r1, interface: eth9}
