apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
nameSuffix: -gateway
labels:
  - pairs: { app.kubernetes.io/name: gateway }
    includeSelectors: true
  - pairs: { tier: edge }
    includeTemplates: true
resources:
  - ../base/workload
  - ingress.yaml
patches:
  - path: deployment.yaml
