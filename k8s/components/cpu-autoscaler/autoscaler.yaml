apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: fctsp
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: fctsp
  minReplicas: 1
  maxReplicas: 12
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: 70
  behavior:
    scaleDown:
      stabilizationWindowSeconds: 120
