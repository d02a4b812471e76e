apiVersion: apps/v1
kind: Deployment
metadata:
  name: tallyhouse
spec:
  template:
    metadata:
      annotations:
        prometheus.io/scrape: 'true'
        prometheus.io/port: '4000'
    spec:
      containers:
        - name: main
          env:
            - name: DATABASE_URL
              valueFrom:
                secretKeyRef: { name: secrets, key: DATABASE_URL }
            - name: KAFKA_SASL_MECHANISM
              valueFrom:
                secretKeyRef: { name: secrets, key: KAFKA_SASL_MECHANISM }
            - name: KAFKA_SASL_USERNAME
              valueFrom:
                secretKeyRef: { name: secrets, key: KAFKA_SASL_USERNAME }
            - name: KAFKA_SASL_PASSWORD
              valueFrom:
                secretKeyRef: { name: secrets, key: KAFKA_SASL_PASSWORD }
