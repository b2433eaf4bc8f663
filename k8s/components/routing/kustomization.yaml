apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
# The source "van". An address with a password or a key in it belongs in a Secret.
configMapGenerator:
  - name: fctsp
    behavior: merge
    literals:
      - FCTSP_ROUTING_VAN_ENGINE=valhalla
      - FCTSP_ROUTING_VAN_URL=http://valhalla:8002
      - FCTSP_ROUTING_VAN_PROFILE=auto
patches:
  - target: {kind: NetworkPolicy, name: fctsp}
    patch: |-
      - op: add
        path: /spec/egress/-
        value:
          ports:
            - {port: 5000, protocol: TCP}
            - {port: 8002, protocol: TCP}
