# A made-up backbone of eight cities, with a demand for each kind of constraint. Try:
#   biplane optimize examples/planning.yaml --method hybrid
#   biplane whatif examples/planning.yaml --out study
format: 1
files: {cost_is_metric: false} # Each cost is a price, and shortest paths count hops.
network:
  routers:
    - {name: London, longitude: -0.13, latitude: 51.51}
    - {name: Paris, longitude: 2.35, latitude: 48.86}
    - {name: Amsterdam, longitude: 4.90, latitude: 52.37}
    - {name: Frankfurt, longitude: 8.68, latitude: 50.11}
    - {name: Zurich, longitude: 8.54, latitude: 47.37}
    - {name: Milan, longitude: 9.19, latitude: 45.46}
    - {name: Vienna, longitude: 16.37, latitude: 48.21}
    - {name: Berlin, longitude: 13.40, latitude: 52.52}
  links:
    - {from: London, to: Paris, capacity: 10G, delay: 3, cost: 4, srlg: channel}
    - {from: London, to: Amsterdam, capacity: 10G, delay: 3, cost: 3}
    - {from: London, to: Frankfurt, capacity: 10G, delay: 5, cost: 9, srlg: channel, color: leased}
    - {from: Paris, to: Frankfurt, capacity: 10G, delay: 4, cost: 2}
    - {from: Paris, to: Zurich, capacity: 5G, delay: 4, cost: 2}
    - {from: Amsterdam, to: Frankfurt, capacity: 10G, delay: 3, cost: 1}
    - {from: Amsterdam, to: Berlin, capacity: 5G, delay: 4, cost: 2}
    - {from: Frankfurt, to: Zurich, capacity: 10G, delay: 2, cost: 1}
    - {from: Frankfurt, to: Vienna, capacity: 5G, delay: 5, cost: 6, color: leased}
    - {from: Frankfurt, to: Berlin, capacity: 10G, delay: 3, cost: 1}
    - {from: Zurich, to: Milan, capacity: 10G, delay: 2, cost: 2, srlg: alps}
    - {from: Milan, to: Vienna, capacity: 5G, delay: 5, cost: 3}
    - {from: Paris, to: Milan, capacity: 5G, delay: 6, cost: 5, srlg: alps}
    - {from: Vienna, to: Berlin, capacity: 5G, delay: 4, cost: 2}
classes:
  voice: {priority: 0, max_delay: 14, split: false}
  video: {priority: 3, extra_hops: 1, max_paths: 2}
  bulk: {avoid: [leased]}
demands:
  - {id: calls, class: voice, from: London, to: Milan, rate: 1G, two_way: true}
  - {id: gateway, class: voice, from: Paris, to: Vienna, also_to: ["Berlin:2"], rate: 800, two_way: true}
  - {id: studio, class: video, from: London, to: Vienna, rate: 4G}
  - {id: cache, class: video, from: Amsterdam, also_from: ["Frankfurt:1"], to: Milan, rate: 5G}
  - {id: backup, class: bulk, from: London, to: Berlin, rate: 7G}
  - {id: archive, class: bulk, from: Berlin, to: Paris, rate: 6G, max_cost: 6}
  - {id: scrubbed, from: Paris, to: Berlin, via: [Zurich], rate: 2G}
  - {id: transit, from: Amsterdam, to: Zurich, rate: 4G}
hybrid: {cost: 1, balance: 2}
