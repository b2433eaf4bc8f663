apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: fctsp
spec:
  scaleTargetRef:
    name: fctsp
  minReplicaCount: 0
  # The request topic's partitions: a further pod would get none.
  maxReplicaCount: 12
  pollingInterval: 5
  cooldownPeriod: 120
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        # Scaling in picks busy pods too, and each step is a rebalance.
        scaleDown:
          stabilizationWindowSeconds: 120
          policies:
            - {type: Percent, value: 25, periodSeconds: 30}
  triggers:
    - type: kafka
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        consumerGroup: fctsp-workers
        topic: fctsp.requests
        # A pod's slots.
        lagThreshold: "2"
        # One request wakes a pod, even for a group that has never committed.
        activationLagThreshold: "0"
        offsetResetPolicy: earliest
        scaleToZeroOnInvalidOffset: "false"
        # A long solve looks like a stuck partition, and must keep its pod.
        excludePersistentLag: "false"
