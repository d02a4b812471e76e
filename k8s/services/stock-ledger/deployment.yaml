apiVersion: apps/v1
kind: Deployment
metadata:
  name: tallyhouse
spec:
  template:
    spec:
      containers:
        - name: main
          resources:
            requests: { cpu: '1', memory: 512Mi }
            limits: { memory: 2Gi }
