apiVersion: 1
providers:
  - name: fctsp
    options: {path: /etc/dashboards}
