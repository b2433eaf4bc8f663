groups:
  - name: fctsp
    rules:
      - alert: FctspBrokerUnreachable
        expr: fctsp_broker_reachable == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: A worker cannot reach Kafka, so its results are held back.
      - alert: FctspJobsFailing
        expr: sum(increase(fctsp_dead_letters_total{code="INTERNAL"}[15m])) > 0
        labels: {severity: critical}
        annotations:
          summary: A job failed inside the worker, or killed it three times. See the dead letters.
      - alert: FctspRequestsRejected
        expr: sum(rate(fctsp_jobs_total{outcome="rejected"}[10m])) / sum(rate(fctsp_jobs_total[10m])) > 0.1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Over a tenth of the requests are rejected. See the dead letters.
      - alert: FctspRequestsWaiting
        expr: histogram_quantile(0.95, sum by (le) (rate(fctsp_job_wait_seconds_bucket[10m]))) > 60
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Requests wait over a minute for a slot. Add workers or partitions.
      - alert: FctspJobsKeepMoving
        expr: sum(increase(fctsp_resumes_total[15m])) > 50
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Jobs keep changing workers. Look for restarts, or a restless autoscaler.
