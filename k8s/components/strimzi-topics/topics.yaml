# An earlier release managed the topics through these resources, so pruning one would have deleted its data. Unmanaged,
# they can be pruned or deleted with no harm. The topics themselves are in k8s/strimzi.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: fctsp.requests
  namespace: kafka
  labels: {strimzi.io/cluster: kafka}
  annotations: {strimzi.io/managed: "false"}
spec: {}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: fctsp.results
  namespace: kafka
  labels: {strimzi.io/cluster: kafka}
  annotations: {strimzi.io/managed: "false"}
spec: {}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: fctsp.control
  namespace: kafka
  labels: {strimzi.io/cluster: kafka}
  annotations: {strimzi.io/managed: "false"}
spec: {}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: fctsp.dead-letters
  namespace: kafka
  labels: {strimzi.io/cluster: kafka}
  annotations: {strimzi.io/managed: "false"}
spec: {}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: fctsp.checkpoints
  namespace: kafka
  labels: {strimzi.io/cluster: kafka}
  annotations: {strimzi.io/managed: "false"}
spec: {}
