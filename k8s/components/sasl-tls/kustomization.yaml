apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
# Needs the Secret fctsp-kafka, with the keys sasl.jaas.config and ca.crt.
configMapGenerator:
  - name: fctsp
    behavior: merge
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=kafka-kafka-bootstrap.kafka.svc:9093
      - KAFKA_SECURITY_PROTOCOL=SASL_SSL
      - KAFKA_SASL_MECHANISM=SCRAM-SHA-512
      - KAFKA_SSL_TRUSTSTORE_TYPE=PEM
      - KAFKA_SSL_TRUSTSTORE_LOCATION=/etc/kafka-ca/ca.crt
patches:
  - path: deployment.yaml
