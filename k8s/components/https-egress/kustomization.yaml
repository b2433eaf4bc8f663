apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
# For a token endpoint, AWS's STS, or matrices and routing engines behind HTTPS.
patches:
  - target: {kind: NetworkPolicy, name: fctsp}
    patch: |-
      - op: add
        path: /spec/egress/-
        value:
          ports:
            - {port: 443, protocol: TCP}
