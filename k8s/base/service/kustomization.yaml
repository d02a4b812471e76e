# A workload with a database and Kafka.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
labels:
  - pairs: { tier: service }
    includeTemplates: true
resources:
  - ../workload
  - migration.yaml
patches:
  - path: credentials.yaml
