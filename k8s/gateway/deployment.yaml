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
            - name: TALLYHOUSE_METRICS_TOKEN
              valueFrom:
                secretKeyRef: { name: secrets, key: TALLYHOUSE_METRICS_TOKEN }
          # /readyz fails while any one service is down, and the gateway can still answer for all the others.
          readinessProbe:
            httpGet: { path: /healthz }
          resources:
            requests: { cpu: 500m }
          # It talks to neither Kafka nor PostgreSQL.
          volumeMounts:
            - { mountPath: /etc/tallyhouse, $patch: delete }
      volumes:
        - { name: certificates, $patch: delete }
