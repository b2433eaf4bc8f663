# Each alert is silent for a healthy half hour, and fires in the half hour after it.
rule_files: [alerts.yaml]
tests:
  - interval: 1m
    input_series:
      - {series: 'fctsp_broker_reachable', values: 1x29 0x30}
    alert_rule_test:
      - {eval_time: 29m, alertname: FctspBrokerUnreachable, exp_alerts: []}
      - eval_time: 58m
        alertname: FctspBrokerUnreachable
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: A worker cannot reach Kafka, so its results are held back.
  - interval: 1m
    input_series:
      - {series: 'fctsp_dead_letters_total{code="INTERNAL"}', values: 0x49 1x10}
      - {series: 'fctsp_dead_letters_total{code="MALFORMED"}', values: 0+1x60}
    alert_rule_test:
      - {eval_time: 29m, alertname: FctspJobsFailing, exp_alerts: []}
      - eval_time: 58m
        alertname: FctspJobsFailing
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: A job failed inside the worker, or killed it three times. See the dead letters.
  - interval: 1m
    input_series:
      - {series: 'fctsp_jobs_total{outcome="completed"}', values: 0+10x60}
      - {series: 'fctsp_jobs_total{outcome="rejected"}', values: 0x29 0+5x30}
    alert_rule_test:
      - {eval_time: 29m, alertname: FctspRequestsRejected, exp_alerts: []}
      - eval_time: 58m
        alertname: FctspRequestsRejected
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Over a tenth of the requests are rejected. See the dead letters.
  - interval: 1m
    input_series:
      - {series: 'fctsp_job_wait_seconds_bucket{le="60.0"}', values: 0+10x29 290x30}
      - {series: 'fctsp_job_wait_seconds_bucket{le="300.0"}', values: 0+10x60}
      - {series: 'fctsp_job_wait_seconds_bucket{le="+Inf"}', values: 0+10x60}
    alert_rule_test:
      - {eval_time: 29m, alertname: FctspRequestsWaiting, exp_alerts: []}
      - eval_time: 58m
        alertname: FctspRequestsWaiting
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Requests wait over a minute for a slot. Add workers or partitions.
  - interval: 1m
    input_series:
      - {series: 'fctsp_resumes_total', values: 0+1x29 30+20x30}
    alert_rule_test:
      - {eval_time: 29m, alertname: FctspJobsKeepMoving, exp_alerts: []}
      - eval_time: 58m
        alertname: FctspJobsKeepMoving
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Jobs keep changing workers. Look for restarts, or a restless autoscaler.
