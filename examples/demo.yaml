# An invented European backbone on a busy evening: `biplane demo` runs it live.
format: 1
duration: 30s
te: {interval: 15s}

events:
  - {at: 3s, do: scale, factor: 1.65}
  - {at: 21s, do: link-down, link: [Amsterdam, Frankfurt]}

expect:
  - {metric: max_utilization, after: 28s, at_most: 1}

network:
  routers:
    - {name: London, longitude: -0.13, latitude: 51.51}
    - {name: Amsterdam, longitude: 4.9, latitude: 52.37}
    - {name: Paris, longitude: 2.35, latitude: 48.86}
    - {name: Frankfurt, longitude: 8.68, latitude: 50.11}
    - {name: Hamburg, longitude: 9.99, latitude: 53.55}
    - {name: Copenhagen, longitude: 12.57, latitude: 55.68}
    - {name: Stockholm, longitude: 18.07, latitude: 59.33}
    - {name: Warsaw, longitude: 21.01, latitude: 52.23}
    - {name: Prague, longitude: 14.44, latitude: 50.08}
    - {name: Vienna, longitude: 16.37, latitude: 48.21}
    - {name: Milan, longitude: 9.19, latitude: 45.46}
    - {name: Zurich, longitude: 8.54, latitude: 47.38}
    - {name: Marseille, longitude: 5.37, latitude: 43.3}
    - {name: Madrid, longitude: -3.7, latitude: 40.42}
    - {name: Dublin, longitude: -6.26, latitude: 53.35}
  # Each delay assumes a fibre 1.4 times as long as the great-circle distance. The IGP metrics follow the delays.
  links:
    - {from: London, to: Amsterdam, capacity: 100G, delay: 2.5, metric: 25}
    - {from: London, to: Paris, capacity: 100G, delay: 2.4, metric: 24}
    - {from: Amsterdam, to: Frankfurt, capacity: 100G, delay: 2.5, metric: 25}
    - {from: Paris, to: Frankfurt, capacity: 100G, delay: 3.3, metric: 33}
    - {from: Amsterdam, to: Paris, capacity: 100G, delay: 3.0, metric: 30}
    - {from: Dublin, to: London, capacity: 100G, delay: 3.2, metric: 32}
    - {from: Dublin, to: Amsterdam, capacity: 40G, delay: 5.3, metric: 53}
    - {from: Amsterdam, to: Hamburg, capacity: 100G, delay: 2.6, metric: 26}
    - {from: Hamburg, to: Frankfurt, capacity: 100G, delay: 2.8, metric: 28}
    - {from: Hamburg, to: Copenhagen, capacity: 100G, delay: 2.0, metric: 20}
    - {from: Copenhagen, to: Stockholm, capacity: 100G, delay: 3.7, metric: 37}
    - {from: Stockholm, to: Warsaw, capacity: 40G, delay: 5.7, metric: 57}
    - {from: Warsaw, to: Prague, capacity: 40G, delay: 3.6, metric: 36}
    - {from: Warsaw, to: Vienna, capacity: 40G, delay: 3.9, metric: 39}
    - {from: Prague, to: Frankfurt, capacity: 100G, delay: 2.9, metric: 29}
    - {from: Prague, to: Vienna, capacity: 40G, delay: 1.8, metric: 18}
    - {from: Vienna, to: Frankfurt, capacity: 40G, delay: 4.2, metric: 42}
    - {from: Vienna, to: Milan, capacity: 40G, delay: 4.4, metric: 44}
    - {from: Frankfurt, to: Zurich, capacity: 100G, delay: 2.1, metric: 21}
    - {from: Zurich, to: Milan, capacity: 100G, delay: 1.5, metric: 15}
    - {from: Zurich, to: Paris, capacity: 40G, delay: 3.4, metric: 34}
    - {from: Milan, to: Marseille, capacity: 100G, delay: 2.7, metric: 27}
    - {from: Marseille, to: Paris, capacity: 100G, delay: 4.6, metric: 46}
    - {from: Marseille, to: Madrid, capacity: 40G, delay: 5.7, metric: 57}
    - {from: Madrid, to: Paris, capacity: 40G, delay: 7.4, metric: 74}

# Each city exchanges traffic with the four hubs, roughly in proportion to the cities' sizes.
demands:
  - {from: London, to: Amsterdam, rate: 11.1G}
  - {from: London, to: Paris, rate: 10.4G}
  - {from: London, to: Frankfurt, rate: 14.9G}
  - {from: London, to: Hamburg, rate: 4.0G}
  - {from: London, to: Copenhagen, rate: 3.8G}
  - {from: London, to: Stockholm, rate: 6.0G}
  - {from: London, to: Warsaw, rate: 6.3G}
  - {from: London, to: Prague, rate: 4.3G}
  - {from: London, to: Vienna, rate: 6.9G}
  - {from: London, to: Milan, rate: 6.9G}
  - {from: London, to: Zurich, rate: 4.7G}
  - {from: London, to: Marseille, rate: 5.6G}
  - {from: London, to: Madrid, rate: 6.1G}
  - {from: London, to: Dublin, rate: 4.6G}
  - {from: Amsterdam, to: London, rate: 11.0G}
  - {from: Amsterdam, to: Paris, rate: 11.6G}
  - {from: Amsterdam, to: Frankfurt, rate: 14.0G}
  - {from: Amsterdam, to: Hamburg, rate: 4.2G}
  - {from: Amsterdam, to: Copenhagen, rate: 4.2G}
  - {from: Amsterdam, to: Stockholm, rate: 4.4G}
  - {from: Amsterdam, to: Warsaw, rate: 4.0G}
  - {from: Amsterdam, to: Prague, rate: 3.3G}
  - {from: Amsterdam, to: Vienna, rate: 5.4G}
  - {from: Amsterdam, to: Milan, rate: 7.1G}
  - {from: Amsterdam, to: Zurich, rate: 4.3G}
  - {from: Amsterdam, to: Marseille, rate: 4.1G}
  - {from: Amsterdam, to: Madrid, rate: 5.8G}
  - {from: Amsterdam, to: Dublin, rate: 4.6G}
  - {from: Paris, to: London, rate: 12.4G}
  - {from: Paris, to: Amsterdam, rate: 8.6G}
  - {from: Paris, to: Frankfurt, rate: 12.3G}
  - {from: Paris, to: Hamburg, rate: 3.1G}
  - {from: Paris, to: Copenhagen, rate: 4.4G}
  - {from: Paris, to: Stockholm, rate: 5.7G}
  - {from: Paris, to: Warsaw, rate: 4.4G}
  - {from: Paris, to: Prague, rate: 2.9G}
  - {from: Paris, to: Vienna, rate: 5.8G}
  - {from: Paris, to: Milan, rate: 6.4G}
  - {from: Paris, to: Zurich, rate: 4.3G}
  - {from: Paris, to: Marseille, rate: 5.7G}
  - {from: Paris, to: Madrid, rate: 5.6G}
  - {from: Paris, to: Dublin, rate: 4.2G}
  - {from: Frankfurt, to: London, rate: 16.1G}
  - {from: Frankfurt, to: Amsterdam, rate: 12.1G}
  - {from: Frankfurt, to: Paris, rate: 10.7G}
  - {from: Frankfurt, to: Hamburg, rate: 4.3G}
  - {from: Frankfurt, to: Copenhagen, rate: 5.2G}
  - {from: Frankfurt, to: Stockholm, rate: 5.1G}
  - {from: Frankfurt, to: Warsaw, rate: 4.4G}
  - {from: Frankfurt, to: Prague, rate: 4.1G}
  - {from: Frankfurt, to: Vienna, rate: 5.7G}
  - {from: Frankfurt, to: Milan, rate: 7.9G}
  - {from: Frankfurt, to: Zurich, rate: 4.6G}
  - {from: Frankfurt, to: Marseille, rate: 5.8G}
  - {from: Frankfurt, to: Madrid, rate: 8.4G}
  - {from: Frankfurt, to: Dublin, rate: 4.8G}
  - {from: Hamburg, to: London, rate: 4.5G}
  - {from: Hamburg, to: Amsterdam, rate: 3.3G}
  - {from: Hamburg, to: Paris, rate: 3.9G}
  - {from: Hamburg, to: Frankfurt, rate: 4.2G}
  - {from: Copenhagen, to: London, rate: 4.4G}
  - {from: Copenhagen, to: Amsterdam, rate: 4.1G}
  - {from: Copenhagen, to: Paris, rate: 3.5G}
  - {from: Copenhagen, to: Frankfurt, rate: 4.8G}
  - {from: Stockholm, to: London, rate: 7.2G}
  - {from: Stockholm, to: Amsterdam, rate: 4.2G}
  - {from: Stockholm, to: Paris, rate: 4.1G}
  - {from: Stockholm, to: Frankfurt, rate: 5.5G}
  - {from: Warsaw, to: London, rate: 6.0G}
  - {from: Warsaw, to: Amsterdam, rate: 4.5G}
  - {from: Warsaw, to: Paris, rate: 3.9G}
  - {from: Warsaw, to: Frankfurt, rate: 5.1G}
  - {from: Prague, to: London, rate: 3.4G}
  - {from: Prague, to: Amsterdam, rate: 3.0G}
  - {from: Prague, to: Paris, rate: 2.5G}
  - {from: Prague, to: Frankfurt, rate: 4.2G}
  - {from: Vienna, to: London, rate: 7.2G}
  - {from: Vienna, to: Amsterdam, rate: 5.9G}
  - {from: Vienna, to: Paris, rate: 5.4G}
  - {from: Vienna, to: Frankfurt, rate: 7.3G}
  - {from: Milan, to: London, rate: 6.3G}
  - {from: Milan, to: Amsterdam, rate: 5.7G}
  - {from: Milan, to: Paris, rate: 7.4G}
  - {from: Milan, to: Frankfurt, rate: 8.6G}
  - {from: Zurich, to: London, rate: 4.5G}
  - {from: Zurich, to: Amsterdam, rate: 4.4G}
  - {from: Zurich, to: Paris, rate: 3.9G}
  - {from: Zurich, to: Frankfurt, rate: 5.2G}
  - {from: Marseille, to: London, rate: 5.7G}
  - {from: Marseille, to: Amsterdam, rate: 4.3G}
  - {from: Marseille, to: Paris, rate: 4.8G}
  - {from: Marseille, to: Frankfurt, rate: 5.3G}
  - {from: Madrid, to: London, rate: 6.6G}
  - {from: Madrid, to: Amsterdam, rate: 6.6G}
  - {from: Madrid, to: Paris, rate: 5.2G}
  - {from: Madrid, to: Frankfurt, rate: 5.6G}
  - {from: Dublin, to: London, rate: 4.4G}
  - {from: Dublin, to: Amsterdam, rate: 3.8G}
  - {from: Dublin, to: Paris, rate: 4.8G}
  - {from: Dublin, to: Frankfurt, rate: 5.1G}
