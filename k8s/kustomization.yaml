apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: tallyhouse
labels:
  - pairs: { app.kubernetes.io/part-of: tallyhouse }
    includeTemplates: true
resources:
  - namespace.yaml
  - network-policies.yaml
  - gateway
  - services/accounts
  - services/catalog
  - services/facilities
  - services/stock-ledger
  - services/orders
  - services/shipments
  - services/variances
  - services/builds
  - services/returns
  - services/planning
  - services/webhooks
images:
  - { name: tallyhouse, newName: registry.example.com/tallyhouse, newTag: 0.1.0 }
configMapGenerator:
  - { name: settings, envs: [settings.env] }
# secrets.env is not in the repository. Copy secrets.example.env and fill it in.
secretGenerator:
  - { name: secrets, envs: [secrets.env] }
