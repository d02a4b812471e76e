apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
nameSuffix: -planning
labels:
  - pairs: { app.kubernetes.io/name: planning }
    includeSelectors: true
resources:
  - ../../base/service
