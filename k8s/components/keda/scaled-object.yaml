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
  # A request at zero waits up to this long for its pod to be asked for.
  pollingInterval: 2
  cooldownPeriod: 120
  # A first deployment's pod must live to pull its image and make the topics.
  initialCooldownPeriod: 600
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        # In one step, since each is a rebalance, and the default takes three to reach twelve.
        scaleUp:
          policies:
            - {type: Pods, value: 12, periodSeconds: 15}
        # Scaling in picks busy pods too, and each step is a rebalance.
        scaleDown:
          stabilizationWindowSeconds: 120
          policies:
            - {type: Percent, value: 25, periodSeconds: 30}
  triggers:
    - type: kafka
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        consumerGroupFromEnv: FCTSP_GROUP
        topicFromEnv: FCTSP_TOPICS_REQUESTS
        # A pod's slots.
        lagThreshold: "2"
        # One request wakes a pod, even for a group that has never committed.
        activationLagThreshold: "0"
        offsetResetPolicy: earliest
        scaleToZeroOnInvalidOffset: "false"
        # A long solve looks like a stuck partition, and must keep its pod.
        excludePersistentLag: "false"
