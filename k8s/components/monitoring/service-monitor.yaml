apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: fctsp
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: fctsp
  endpoints:
    - port: http
      path: /q/metrics
      interval: 15s
