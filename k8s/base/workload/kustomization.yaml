# What the gateway and every service have. Each user adds a name suffix and the label app.kubernetes.io/name,
# which also chooses the bundle to run.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
labels:
  - pairs: { app.kubernetes.io/component: server }
    includeSelectors: true
resources:
  - deployment.yaml
  - service.yaml
  - autoscaler.yaml
  - disruption-budget.yaml
