apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: tallyhouse
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: tallyhouse }
  minReplicas: 2
  maxReplicas: 4
  metrics:
    - type: Resource
      resource:
        name: cpu
        # A replica does its work on one thread, so it is full at about one core, whatever it has requested.
        target: { type: AverageValue, averageValue: 700m }
