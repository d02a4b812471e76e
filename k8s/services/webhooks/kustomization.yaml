apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
nameSuffix: -webhooks
labels:
  - pairs: { app.kubernetes.io/name: webhooks }
    includeSelectors: true
resources:
  - ../../base/service
