# An invented American backbone, with a failure and its repair. This compares RSVP-TE, the IGP and segment routing on it:
#   biplane compare examples/transports.yaml --vary transport=rsvp,igp,sr
format: 1
duration: 60s
demands: gravity
load: 0.55
te: {interval: 10s}

events:
  - {at: 25s, do: link-down, link: [Denver, Chicago], for: 12s}

network:
  routers:
    - {name: Seattle, longitude: -122.33, latitude: 47.61}
    - {name: San Jose, longitude: -121.89, latitude: 37.34}
    - {name: Los Angeles, longitude: -118.24, latitude: 34.05}
    - {name: Phoenix, longitude: -112.07, latitude: 33.45}
    - {name: Denver, longitude: -104.99, latitude: 39.74}
    - {name: Dallas, longitude: -96.8, latitude: 32.78}
    - {name: Minneapolis, longitude: -93.27, latitude: 44.98}
    - {name: Chicago, longitude: -87.63, latitude: 41.88}
    - {name: Atlanta, longitude: -84.39, latitude: 33.75}
    - {name: Miami, longitude: -80.19, latitude: 25.76}
    - {name: Ashburn, longitude: -77.49, latitude: 39.04}
    - {name: New York, longitude: -74.01, latitude: 40.71}
  # Each delay assumes a fibre 1.4 times as long as the great-circle distance.
  links:
    - {from: Seattle, to: San Jose, capacity: 100G, delay: 8.0, metric: 10}
    - {from: Seattle, to: Minneapolis, capacity: 100G, delay: 15.7, metric: 30}
    - {from: San Jose, to: Los Angeles, capacity: 100G, delay: 3.4, metric: 10}
    - {from: San Jose, to: Denver, capacity: 100G, delay: 10.4, metric: 10}
    - {from: Los Angeles, to: Phoenix, capacity: 100G, delay: 4.0, metric: 10}
    - {from: Phoenix, to: Dallas, capacity: 100G, delay: 10.0, metric: 20}
    - {from: Denver, to: Dallas, capacity: 100G, delay: 7.5, metric: 30}
    - {from: Denver, to: Chicago, capacity: 100G, delay: 10.3, metric: 10}
    - {from: Minneapolis, to: Chicago, capacity: 100G, delay: 4.0, metric: 10}
    - {from: Dallas, to: Atlanta, capacity: 100G, delay: 8.1, metric: 10}
    - {from: Dallas, to: Miami, capacity: 100G, delay: 12.5, metric: 20}
    - {from: Chicago, to: Atlanta, capacity: 100G, delay: 6.6, metric: 20}
    - {from: Chicago, to: New York, capacity: 100G, delay: 8.0, metric: 10}
    - {from: Atlanta, to: Miami, capacity: 100G, delay: 6.8, metric: 10}
    - {from: Atlanta, to: Ashburn, capacity: 100G, delay: 6.0, metric: 10}
    - {from: Ashburn, to: New York, capacity: 100G, delay: 2.5, metric: 10}
