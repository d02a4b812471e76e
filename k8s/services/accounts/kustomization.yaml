apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
nameSuffix: -accounts
labels:
  - pairs: { app.kubernetes.io/name: accounts }
    includeSelectors: true
resources:
  - ../../base/service
patches:
  - path: deployment.yaml
