global:
  scrape_interval: 5s
rule_files: [alerts.yaml]
scrape_configs:
  - job_name: fctsp
    metrics_path: /q/metrics
    # Compose answers with an address for each replica.
    dns_sd_configs:
      - {names: [worker], type: A, port: 8080, refresh_interval: 5s}
