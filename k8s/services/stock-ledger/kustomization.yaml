apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
nameSuffix: -stock-ledger
labels:
  - pairs: { app.kubernetes.io/name: stock-ledger }
    includeSelectors: true
resources:
  - ../../base/service
patches:
  - path: deployment.yaml
  - path: autoscaler.yaml
