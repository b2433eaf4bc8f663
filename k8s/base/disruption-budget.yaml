apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: fctsp
spec:
  maxUnavailable: 25%
  # An outage of the broker makes every pod unready, which must not block a node's drain.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: fctsp
