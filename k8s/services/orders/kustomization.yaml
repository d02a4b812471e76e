apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
nameSuffix: -orders
labels:
  - pairs: { app.kubernetes.io/name: orders }
    includeSelectors: true
resources:
  - ../../base/service
