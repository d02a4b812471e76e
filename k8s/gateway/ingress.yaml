apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: tallyhouse
spec:
  tls:
    - hosts: [tallyhouse.example.com]
      secretName: tallyhouse-tls
  rules:
    - host: tallyhouse.example.com
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: tallyhouse
                port: { name: http }
