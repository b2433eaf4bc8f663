apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
# Goes after keda. Needs the Secret fctsp-kafka, with the keys username, password and ca.crt.
resources:
  - authentication.yaml
patches:
  - target:
      kind: ScaledObject
    patch: |-
      - {op: add, path: /spec/triggers/0/authenticationRef, value: {name: fctsp-kafka}}
      - {op: add, path: /spec/triggers/0/metadata/sasl, value: scram_sha512}
      - {op: add, path: /spec/triggers/0/metadata/tls, value: enable}
