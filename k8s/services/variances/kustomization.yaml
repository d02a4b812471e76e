apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
nameSuffix: -variances
labels:
  - pairs: { app.kubernetes.io/name: variances }
    includeSelectors: true
resources:
  - ../../base/service
