groups:
  - name: network
    rules:
      - alert: LinkDown
        expr: biplane_link_up == 0
        for: 5s
        labels: {severity: warning}
        annotations: {summary: "The link from {{ $labels.from }} to {{ $labels.to }} is down"}

      - alert: LinkOverloaded
        expr: biplane_link_utilization_ratio > 1
        for: 15s
        labels: {severity: warning}
        annotations: {summary: "The link from {{ $labels.from }} to {{ $labels.to }} is offered more than it can carry"}

      - alert: TrafficLost
        expr: >-
          sum without (cause) (rate(biplane_lost_bytes_total[15s])) / rate(biplane_offered_bytes_total[15s]) > 0.001
        for: 30s
        labels: {severity: critical}
        annotations: {summary: "{{ $value | humanizePercentage }} of the traffic is being lost"}

      # With the default te.interval, the TE server runs four optimisation rounds in these two minutes.
      - alert: FarFromOptimum
        expr: biplane_optimality_gap_ratio > 0.1
        for: 2m
        labels: {severity: warning}
        annotations: {summary: "The maximum link utilisation is {{ $value | humanizePercentage }} above the optimum"}

  - name: control-plane
    rules:
      - alert: InvariantBroken
        expr: biplane_invariant_violations_total > 0
        labels: {severity: critical}
        annotations: {summary: "An invariant has been violated; the run's result lists the violations"}

      - alert: TeServerFailing
        expr: increase(biplane_te_rounds_total{outcome="failed"}[2m]) > 0
        labels: {severity: warning}
        annotations: {summary: "The TE server's method has failed; biplane ctl decision says why"}

  - name: processes
    rules:
      - alert: ProcessDown
        expr: up{job="biplane"} == 0
        for: 1m
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.instance }} does not answer"}

      - alert: MailboxesBackedUp
        expr: biplane_mailbox_packets > 10000
        for: 15s
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.instance }} cannot keep up with real time"}
