# For the Strimzi cluster named kafka, in the namespace kafka. Replication is the cluster's default.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: fctsp.requests
  namespace: kafka
  labels:
    strimzi.io/cluster: kafka
spec:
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
  name: fctsp.results
  namespace: kafka
  labels:
    strimzi.io/cluster: kafka
spec:
  partitions: 12
  config:
    max.message.bytes: 18874368
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: fctsp.control
  namespace: kafka
  labels:
    strimzi.io/cluster: kafka
spec:
  partitions: 1
  config:
    compression.type: uncompressed
    message.timestamp.type: LogAppendTime
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: fctsp.dead-letters
  namespace: kafka
  labels:
    strimzi.io/cluster: kafka
spec:
  partitions: 1
  config:
    max.message.bytes: 18874368
    cleanup.policy: delete
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: fctsp.checkpoints
  namespace: kafka
  labels:
    strimzi.io/cluster: kafka
spec:
  partitions: 12
  config:
    max.message.bytes: 18874368
    cleanup.policy: compact
    segment.ms: 600000
    delete.retention.ms: 3600000
