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
  # Busy with a worker, idle at zero, and then wanted with none.
  - interval: 1m
    input_series:
      - {series: 'keda_scaler_metrics_value{scaledObject="fctsp"}', values: 3x9 0x19 3x30}
      - {series: 'fctsp_broker_reachable', values: 1x9 stale}
    alert_rule_test:
      - {eval_time: 9m, alertname: FctspNoWorker, exp_alerts: []}
      - {eval_time: 29m, alertname: FctspNoWorker, exp_alerts: []}
      - eval_time: 58m
        alertname: FctspNoWorker
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: Requests wait or a worker is wanted, and none is up.
  # Busy with a worker, idle at zero, and then wanted with none.
  - interval: 1m
    input_series:
      - {series: 'kafka_consumergroup_lag{consumergroup="fctsp-workers"}', values: 3x9 0x19 3x30}
      - {series: 'fctsp_broker_reachable', values: 1x9 stale}
    alert_rule_test:
      - {eval_time: 9m, alertname: FctspNoWorker, exp_alerts: []}
      - {eval_time: 29m, alertname: FctspNoWorker, exp_alerts: []}
      - eval_time: 58m
        alertname: FctspNoWorker
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: Requests wait or a worker is wanted, and none is up.
  # Busy with a worker, idle at zero, and then wanted with none.
  - interval: 1m
    input_series:
      - {series: 'kube_deployment_spec_replicas{deployment="fctsp"}', values: 3x9 0x19 3x30}
      - {series: 'fctsp_broker_reachable', values: 1x9 stale}
    alert_rule_test:
      - {eval_time: 9m, alertname: FctspNoWorker, exp_alerts: []}
      - {eval_time: 29m, alertname: FctspNoWorker, exp_alerts: []}
      - eval_time: 58m
        alertname: FctspNoWorker
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: Requests wait or a worker is wanted, and none is up.
  # A few errors pass; lasting ones do not.
  - interval: 1m
    input_series:
      - {series: 'keda_scaled_object_errors_total{scaledObject="fctsp"}', values: 0x19 2x9 2+12x30}
    alert_rule_test:
      - {eval_time: 22m, alertname: FctspScalerFailing, exp_alerts: []}
      - {eval_time: 29m, alertname: FctspScalerFailing, exp_alerts: []}
      - eval_time: 58m
        alertname: FctspScalerFailing
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: KEDA cannot read the lag, so a request would wake no worker.
  # One restart is no loop.
  - interval: 1m
    input_series:
      - {series: 'process_start_time_seconds{job="fctsp", instance="a", pod="fctsp-1"}', values: 1x19 2x19 3x4 4x4 5x10}
    alert_rule_test:
      - {eval_time: 29m, alertname: FctspWorkerRestarting, exp_alerts: []}
      - eval_time: 58m
        alertname: FctspWorkerRestarting
        exp_alerts:
          - exp_labels: {severity: critical, pod: fctsp-1}
            exp_annotations:
              summary: A worker keeps restarting. See the log of its last run.
  # A worker that dies before any scrape.
  - interval: 1m
    input_series:
      - {series: 'kube_pod_container_status_restarts_total{pod="fctsp-1", container="worker"}', values: 0x19 1x19 2x4 3x4 4x10}
    alert_rule_test:
      - {eval_time: 29m, alertname: FctspWorkerRestarting, exp_alerts: []}
      - eval_time: 58m
        alertname: FctspWorkerRestarting
        exp_alerts:
          - exp_labels: {severity: critical, pod: fctsp-1}
            exp_annotations:
              summary: A worker keeps restarting. See the log of its last run.
  # A slow start is quiet.
  - interval: 1m
    input_series:
      - {series: 'up{job="fctsp"}', values: 0x2 1x26 0x30}
    alert_rule_test:
      - {eval_time: 2m, alertname: FctspWorkerDown, exp_alerts: []}
      - {eval_time: 29m, alertname: FctspWorkerDown, exp_alerts: []}
      - eval_time: 58m
        alertname: FctspWorkerDown
        exp_alerts:
          - exp_labels: {severity: warning, job: fctsp}
            exp_annotations:
              summary: A worker does not answer for its metrics.
  # An outage of the broker has its own alert.
  - interval: 1m
    input_series:
      - {series: 'fctsp_unready{cause="read", instance="a"}', values: 0x9 1x50}
      - {series: 'fctsp_broker_reachable{instance="a"}', values: 1x9 0x19 1x30}
    alert_rule_test:
      - {eval_time: 29m, alertname: FctspWorkerNotReady, exp_alerts: []}
      - eval_time: 58m
        alertname: FctspWorkerNotReady
        exp_alerts:
          - exp_labels: {severity: critical, cause: read, instance: a}
            exp_annotations:
              summary: A worker is not ready. Its probe and its log have the details of the cause.
  # A new pod that has failed a job by its first scrape, and is soon scaled away.
  - interval: 1m
    input_series:
      - {series: 'fctsp_dead_letters_total{code="INTERNAL", instance="a"}', values: _x49 1x2 stale}
    alert_rule_test:
      - {eval_time: 29m, alertname: FctspJobsFailing, exp_alerts: []}
      - {eval_time: 70m, alertname: FctspJobsFailing, exp_alerts: []}
      - eval_time: 58m
        alertname: FctspJobsFailing
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: A job failed inside the worker, or killed it three times. See the dead letters.
  # An old failure is quiet; the same count after a restart is a new one.
  - interval: 1m
    input_series:
      - {series: 'fctsp_dead_letters_total{code="INTERNAL", instance="a"}', values: 1x60}
      - {series: 'process_start_time_seconds{job="fctsp", instance="a", pod="fctsp-1"}', values: 1x49 2x10}
    alert_rule_test:
      - {eval_time: 29m, alertname: FctspJobsFailing, exp_alerts: []}
      - eval_time: 58m
        alertname: FctspJobsFailing
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: A job failed inside the worker, or killed it three times. See the dead letters.
