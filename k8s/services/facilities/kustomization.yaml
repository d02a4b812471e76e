apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
nameSuffix: -facilities
labels:
  - pairs: { app.kubernetes.io/name: facilities }
    includeSelectors: true
resources:
  - ../../base/service
