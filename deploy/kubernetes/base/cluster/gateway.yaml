apiVersion: apps/v1
kind: Deployment
metadata:
  name: gateway
spec:
  selector:
    matchLabels: { app.kubernetes.io/component: gateway }
  template:
    metadata:
      labels: { app.kubernetes.io/component: gateway }
    spec:
      containers:
        - name: canopy
          args: [run, gateway]
          env:
            - name: CLUSTER_PASSWORD
              valueFrom: { secretKeyRef: { name: cluster-secrets, key: NATS_GATEWAY_PASSWORD } }
            - name: CANOPY_CLUSTER_NATS_URL
              value: nats://gateway:$(CLUSTER_PASSWORD)@cluster-nats:4222
            - name: CELL_1_PASSWORD
              valueFrom: { secretKeyRef: { name: cell-1-secrets, key: NATS_GATEWAY_PASSWORD } }
            - name: CANOPY_CELL_NATS_URLS
              value: cell-1=nats://gateway:$(CELL_1_PASSWORD)@cell-1-nats:4222
          resources:
            requests: { cpu: 700m, memory: 256Mi }
            limits: { memory: 512Mi }
          ports:
            - { name: http, containerPort: 8080 }
          lifecycle:
            # Gives the ingress time to stop sending to it.
            preStop: { exec: { command: [sleep, '5'] } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: gateway
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/component: gateway }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: gateway
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: gateway }
  minReplicas: 2
  maxReplicas: 12
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: Utilization, averageUtilization: 70 } }
---
apiVersion: v1
kind: Service
metadata:
  name: gateway
spec:
  selector: { app.kubernetes.io/component: gateway }
  ports:
    - { name: http, port: 80, targetPort: http }
