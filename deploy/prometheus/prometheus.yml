# For a Prometheus inside the cluster. It finds the pods by DNS, so it needs no access to the Kubernetes API.
rule_files: [alerts.yml]

scrape_configs:
  - job_name: accountd
    scrape_interval: 15s
    dns_sd_configs:
      - { names: [accountd-metrics.accountd.svc.cluster.local], type: A, port: 8080 }
