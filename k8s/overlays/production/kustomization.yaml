apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../../base
components:
  - ../../components/keda
  - ../../components/sasl-tls
  - ../../components/keda-sasl-tls
  - ../../components/monitoring
