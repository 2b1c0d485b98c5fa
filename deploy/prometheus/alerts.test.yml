# Checks that each alert is silent at first and then fires. Run with: promtool test rules alerts.test.yml
rule_files: [alerts.yml]
evaluation_interval: 5s

tests:
  - name: a link that stays down
    interval: 5s
    input_series:
      - {series: 'biplane_link_up{from="A", to="B"}', values: 1x2 0x10}
    alert_rule_test:
      - {alertname: LinkDown, eval_time: 10s, exp_alerts: []}
      - alertname: LinkDown
        eval_time: 25s
        exp_alerts:
          - exp_labels: {severity: warning, from: A, to: B}
            exp_annotations: {summary: "The link from A to B is down"}

  - name: a short burst, and then a lasting overload
    interval: 5s
    input_series:
      - {series: 'biplane_link_utilization_ratio{from="A", to="B"}', values: 1.2 1.2 0.9 1.1x10}
    alert_rule_test:
      - {alertname: LinkOverloaded, eval_time: 20s, exp_alerts: []}
      - alertname: LinkOverloaded
        eval_time: 35s
        exp_alerts:
          - exp_labels: {severity: warning, from: A, to: B}
            exp_annotations: {summary: "The link from A to B is offered more than it can carry"}

  - name: one percent of the traffic is lost, from two causes
    interval: 5s
    input_series:
      - {series: 'biplane_offered_bytes_total', values: 0+1000x30}
      - {series: 'biplane_lost_bytes_total{cause="congested"}', values: 0+6x30}
      - {series: 'biplane_lost_bytes_total{cause="blackholed"}', values: 0+4x30}
    alert_rule_test:
      - {alertname: TrafficLost, eval_time: 20s, exp_alerts: []}
      - alertname: TrafficLost
        eval_time: 1m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "1% of the traffic is being lost"}

  - name: an optimality gap that outlasts four optimisation rounds
    interval: 5s
    input_series:
      - {series: 'biplane_optimality_gap_ratio', values: 0.25x40}
    alert_rule_test:
      - {alertname: FarFromOptimum, eval_time: 1m, exp_alerts: []}
      - alertname: FarFromOptimum
        eval_time: 150s
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "The maximum link utilisation is 25% above the optimum"}

  - name: the first violation
    interval: 5s
    input_series:
      - {series: 'biplane_invariant_violations_total', values: 0 0 1 1}
    alert_rule_test:
      - {alertname: InvariantBroken, eval_time: 5s, exp_alerts: []}
      - alertname: InvariantBroken
        eval_time: 10s
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "An invariant has been violated; the run's result lists the violations"}

  - name: a failed round among good ones
    interval: 5s
    input_series:
      - {series: 'biplane_te_rounds_total{outcome="keep"}', values: 0+1x10}
      - {series: 'biplane_te_rounds_total{outcome="failed"}', values: 0x5 1x5}
    alert_rule_test:
      - {alertname: TeServerFailing, eval_time: 20s, exp_alerts: []}
      - alertname: TeServerFailing
        eval_time: 40s
        exp_alerts:
          - exp_labels: {severity: warning, outcome: failed}
            exp_annotations: {summary: "The TE server's method has failed; biplane ctl decision says why"}

  - name: a worker that does not come back
    interval: 5s
    input_series:
      - {series: 'up{job="biplane", instance="worker-1:8080"}', values: 1 0x20}
    alert_rule_test:
      - {alertname: ProcessDown, eval_time: 30s, exp_alerts: []}
      - alertname: ProcessDown
        eval_time: 80s
        exp_alerts:
          - exp_labels: {severity: critical, job: biplane, instance: "worker-1:8080"}
            exp_annotations: {summary: "worker-1:8080 does not answer"}

  - name: a backlog that grows
    interval: 5s
    input_series:
      - {series: 'biplane_mailbox_packets{instance="worker-1:8080"}', values: 0+4000x20}
    alert_rule_test:
      - {alertname: MailboxesBackedUp, eval_time: 20s, exp_alerts: []}
      - alertname: MailboxesBackedUp
        eval_time: 40s
        exp_alerts:
          - exp_labels: {severity: warning, instance: "worker-1:8080"}
            exp_annotations: {summary: "worker-1:8080 cannot keep up with real time"}
