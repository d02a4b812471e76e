apiVersion: batch/v1
kind: Job
metadata:
  name: tallyhouse-migrate
spec:
  backoffLimit: 6
  # A job cannot be changed, so it has to be gone before the next release is applied.
  ttlSecondsAfterFinished: 300
  template:
    metadata:
      labels: { app.kubernetes.io/component: migration }
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: main
          image: tallyhouse
          args: [dist/tallyhouse.js, migrate, $(SERVICE)]
          env:
            - name: SERVICE
              valueFrom:
                fieldRef: { fieldPath: "metadata.labels['app.kubernetes.io/name']" }
            - name: DATABASE_URL
              valueFrom:
                secretKeyRef: { name: secrets, key: DATABASE_URL }
          resources:
            requests: { cpu: 100m, memory: 256Mi }
            limits: { memory: 512Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: certificates, mountPath: /etc/tallyhouse, readOnly: true }
      volumes:
        - name: certificates
          secret: { secretName: certificates, optional: true }
