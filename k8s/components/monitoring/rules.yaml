# The groups are those of deploy/prometheus/alerts.yaml, where promtool tests them.
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: fctsp
spec:
  groups:
    - name: fctsp
      rules:
        # With no worker there are none of its metrics, so this asks KEDA, a Kafka exporter or Kubernetes, whichever is there.
        - alert: FctspNoWorker
          expr: |-
            count(
              keda_scaler_metrics_value{scaledObject="fctsp"} > 0
              or kafka_consumergroup_lag{consumergroup="fctsp-workers"} > 0
              or kube_deployment_spec_replicas{deployment="fctsp"} > 0
            ) unless on () fctsp_broker_reachable
          for: 5m
          labels: {severity: critical}
          annotations:
            summary: Requests wait or a worker is wanted, and none is up.
        - alert: FctspScalerFailing
          expr: sum(increase(keda_scaled_object_errors_total{scaledObject="fctsp"}[3m])) > 0
          for: 5m
          labels: {severity: critical}
          annotations:
            summary: KEDA cannot read the lag, so a request would wake no worker.
        - alert: FctspWorkerRestarting
          expr: |-
            count by (pod) (
              changes(process_start_time_seconds{job="fctsp"}[30m]) > 2
              or increase(kube_pod_container_status_restarts_total{pod=~"fctsp-.*", container="worker"}[30m]) > 2.5
            )
          labels: {severity: critical}
          annotations:
            summary: A worker keeps restarting. See the log of its last run.
        - alert: FctspWorkerDown
          expr: up{job="fctsp"} == 0
          for: 5m
          labels: {severity: warning}
          annotations:
            summary: A worker does not answer for its metrics.
        - alert: FctspWorkerNotReady
          expr: fctsp_unready == 1 unless on (instance) fctsp_broker_reachable == 0
          for: 5m
          labels: {severity: critical}
          annotations:
            summary: A worker is not ready. Its probe and its log have the details of the cause.
        - alert: FctspBrokerUnreachable
          expr: fctsp_broker_reachable == 0
          for: 2m
          labels: {severity: critical}
          annotations:
            summary: A worker cannot reach Kafka, so its results are held back.
        # increase() misses a failure before a worker's first scrape, which is when a job that kills workers is failed.
        - alert: FctspJobsFailing
          expr: |-
            count(
              increase(fctsp_dead_letters_total{code="INTERNAL"}[15m]) > 0
              or (max_over_time(fctsp_dead_letters_total{code="INTERNAL"}[15m]) > 0
                unless fctsp_dead_letters_total{code="INTERNAL"} offset 15m)
              or (fctsp_dead_letters_total{code="INTERNAL"} > 0
                and on (instance) changes(process_start_time_seconds{job="fctsp"}[15m]) > 0)
            )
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
