apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
nameSuffix: -shipments
labels:
  - pairs: { app.kubernetes.io/name: shipments }
    includeSelectors: true
resources:
  - ../../base/service
