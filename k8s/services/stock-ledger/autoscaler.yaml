apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: tallyhouse
spec:
  # A replica beyond the number of partitions gets no commands. Raise both together.
  maxReplicas: 3
