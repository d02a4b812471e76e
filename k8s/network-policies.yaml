apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: deny-by-default
spec:
  podSelector: {}
  policyTypes: [Ingress, Egress]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: to-dns-and-services
spec:
  podSelector: {}
  policyTypes: [Egress]
  egress:
    - to:
        - namespaceSelector:
            matchLabels: { kubernetes.io/metadata.name: kube-system }
      ports:
        - { port: 53, protocol: UDP }
        - { port: 53, protocol: TCP }
    - to:
        - podSelector:
            matchLabels: { tier: service }
      ports:
        - port: 4000
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: into-gateway
spec:
  podSelector:
    matchLabels: { tier: edge }
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: { tallyhouse/ingress: 'true' }
        - namespaceSelector:
            matchLabels: { tallyhouse/monitoring: 'true' }
      ports:
        - port: 4000
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: into-services
spec:
  podSelector:
    matchLabels: { tier: service }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: { app.kubernetes.io/part-of: tallyhouse }
        - namespaceSelector:
            matchLabels: { tallyhouse/monitoring: 'true' }
      ports:
        - port: 4000
---
# By port alone, because the servers' addresses are yours to know. Add them under `to`, and any other port.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: to-postgres-and-kafka
spec:
  podSelector:
    matchLabels: { tier: service }
  policyTypes: [Egress]
  egress:
    - ports:
        - port: 5432
        # Poolers: PgBouncer's usual port, and DigitalOcean's server and pool.
        - port: 6432
        - { port: 25060, endPort: 25061 }
        - { port: 9092, endPort: 9096 }
---
# Webhooks reach public addresses on the usual ports. Add any other port, and any private receiver.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: to-webhook-receivers
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: webhooks, app.kubernetes.io/component: server }
  policyTypes: [Egress]
  egress:
    - to:
        - ipBlock:
            cidr: 0.0.0.0/0
            except: [10.0.0.0/8, 100.64.0.0/10, 169.254.0.0/16, 172.16.0.0/12, 192.168.0.0/16]
        - ipBlock:
            cidr: 2000::/3
      ports:
        - port: 80
        - port: 443
