apiVersion: v1
kind: Service
metadata:
  name: tallyhouse
spec:
  ports:
    - { name: http, port: 4000, targetPort: http }
