# Deleting one of these deletes its topic's data. Replication is the cluster's default.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: fctsp-requests
spec:
  topicName: fctsp.requests
  partitions: 12
  config:
    max.message.bytes: 17825792
    cleanup.policy: delete
    compression.type: uncompressed
    message.timestamp.type: LogAppendTime
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: fctsp-results
spec:
  topicName: fctsp.results
  partitions: 12
  config:
    max.message.bytes: 18874368
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: fctsp-control
spec:
  topicName: fctsp.control
  partitions: 1
  config:
    compression.type: uncompressed
    message.timestamp.type: LogAppendTime
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: fctsp-dead-letters
spec:
  topicName: fctsp.dead-letters
  partitions: 1
  config:
    max.message.bytes: 18874368
    cleanup.policy: delete
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: fctsp-checkpoints
spec:
  topicName: fctsp.checkpoints
  partitions: 12
  config:
    max.message.bytes: 18874368
    cleanup.policy: compact
    segment.ms: 600000
    delete.retention.ms: 3600000
