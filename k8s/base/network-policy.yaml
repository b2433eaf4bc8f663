apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: fctsp
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: fctsp
  policyTypes: [Ingress, Egress]
  ingress:
    # Health and metrics, from inside the cluster.
    - from:
        - namespaceSelector: {}
      ports:
        - {port: 8080, protocol: TCP}
  egress:
    # DNS, Kafka and an OpenTelemetry collector. Add your brokers' ports if they are others.
    - ports:
        - {port: 53, protocol: UDP}
        - {port: 53, protocol: TCP}
        - {port: 9092, protocol: TCP}
        - {port: 9093, protocol: TCP}
        - {port: 9094, protocol: TCP}
        - {port: 9096, protocol: TCP}
        - {port: 9098, protocol: TCP}
        - {port: 4317, protocol: TCP}
