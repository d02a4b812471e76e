apiVersion: apps/v1
kind: Deployment
metadata:
  name: tallyhouse
spec:
  template:
    spec:
      containers:
        - name: main
          env:
            - name: TALLYHOUSE_ADMIN_KEY
              valueFrom:
                secretKeyRef: { name: secrets, key: TALLYHOUSE_ADMIN_KEY }
