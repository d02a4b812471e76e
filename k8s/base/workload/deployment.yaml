apiVersion: apps/v1
kind: Deployment
metadata:
  name: tallyhouse
spec:
  selector:
    matchLabels: { app.kubernetes.io/component: server }
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  template:
    metadata:
      labels: { app.kubernetes.io/component: server }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # The pause before the signal, and 30 s to drain.
      terminationGracePeriodSeconds: 35
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/component: server }
      containers:
        - name: main
          image: tallyhouse
          args: ['dist/$(SERVICE).js']
          ports:
            - { name: http, containerPort: 4000 }
          envFrom:
            - configMapRef: { name: settings }
          env:
            - name: SERVICE
              valueFrom:
                fieldRef: { fieldPath: "metadata.labels['app.kubernetes.io/name']" }
            - name: TALLYHOUSE_SIGNING_SECRET
              valueFrom:
                secretKeyRef: { name: secrets, key: TALLYHOUSE_SIGNING_SECRET }
          # A service listens only after its migrations, which may take minutes.
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            failureThreshold: 300
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 10
            failureThreshold: 6
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 5
            timeoutSeconds: 5
          lifecycle:
            # Requests keep arriving until every node has heard that the pod is going.
            preStop:
              exec: { command: [sleep, '5'] }
          resources:
            requests: { cpu: 250m, memory: 256Mi }
            limits: { memory: 1Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: tmp, mountPath: /tmp }
            - { name: certificates, mountPath: /etc/tallyhouse, readOnly: true }
      volumes:
        - name: tmp
          emptyDir: {}
        - name: certificates
          secret: { secretName: certificates, optional: true }
