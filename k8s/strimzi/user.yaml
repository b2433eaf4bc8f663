# The least rights that a worker needs. They also let KEDA read the lag.
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: fctsp
spec:
  authentication:
    type: scram-sha-512
  authorization:
    type: simple
    acls:
      - {resource: {type: group, name: fctsp-workers, patternType: literal}, operations: [Read]}
      - {resource: {type: topic, name: fctsp.requests, patternType: literal}, operations: [Read]}
      - {resource: {type: topic, name: fctsp.control, patternType: literal}, operations: [Read, Write]}
      - {resource: {type: topic, name: fctsp.results, patternType: literal}, operations: [Write]}
      - {resource: {type: topic, name: fctsp.dead-letters, patternType: literal}, operations: [Write]}
      - {resource: {type: topic, name: fctsp.checkpoints, patternType: literal}, operations: [Read, Write]}
