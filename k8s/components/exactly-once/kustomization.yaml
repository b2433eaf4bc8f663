apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
# The worker's user needs one more right; see k8s/strimzi/exactly-once.
configMapGenerator:
  - name: fctsp
    behavior: merge
    literals:
      - FCTSP_DELIVERY=exactly-once
