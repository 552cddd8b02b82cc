apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  # A new pod may wait for the services that are upgraded before it, so no old pod leaves early.
  strategy: { rollingUpdate: { maxUnavailable: 0, maxSurge: 50% } }
  template:
    metadata:
      annotations: { prometheus.io/scrape: 'true', prometheus.io/port: '9090' }
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector: { matchLabels: { app.kubernetes.io/part-of: canopy } }
          matchLabelKeys: [pod-template-hash]
      containers:
        - name: canopy
          envFrom:
            - configMapRef: { name: settings }
          ports:
            - { name: metrics, containerPort: 9090 }
          startupProbe:
            {
              httpGet: { path: /-/liveness, port: metrics },
              periodSeconds: 2,
              failureThreshold: 30,
            }
          livenessProbe: { httpGet: { path: /-/liveness, port: metrics }, timeoutSeconds: 5 }
          readinessProbe:
            { httpGet: { path: /-/readiness, port: metrics }, periodSeconds: 3, timeoutSeconds: 3 }
