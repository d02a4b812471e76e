apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
nameSuffix: -catalog
labels:
  - pairs: { app.kubernetes.io/name: catalog }
    includeSelectors: true
resources:
  - ../../base/service
