apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
nameSuffix: -builds
labels:
  - pairs: { app.kubernetes.io/name: builds }
    includeSelectors: true
resources:
  - ../../base/service
