apiVersion: v1
kind: Namespace
metadata:
  name: tallyhouse
  labels:
    pod-security.kubernetes.io/enforce: restricted
