apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - service-monitor.yaml
  - rules.yaml
patches:
  # What your Prometheus's serviceMonitorSelector and ruleSelector ask for. kube-prometheus-stack's want its Helm release.
  - target:
      group: monitoring.coreos.com
    patch: |-
      kind: any
      metadata:
        name: any
        labels:
          release: kube-prometheus-stack
