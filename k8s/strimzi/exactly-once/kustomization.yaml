apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  - target:
      kind: KafkaUser
    patch: |-
      - op: add
        path: /spec/authorization/acls/-
        value: {resource: {type: transactionalId, name: fctsp-workers/, patternType: prefix}, operations: [Write]}
