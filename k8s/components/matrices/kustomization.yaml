apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
# Needs the claim fctsp-matrices, which many pods can read. Up to 1 MiB, a ConfigMap will do in its place.
configMapGenerator:
  - name: fctsp
    behavior: merge
    literals:
      - FCTSP_MATRICES=/matrices
patches:
  - path: deployment.yaml
