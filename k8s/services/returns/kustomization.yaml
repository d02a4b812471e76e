apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
nameSuffix: -returns
labels:
  - pairs: { app.kubernetes.io/name: returns }
    includeSelectors: true
resources:
  - ../../base/service
