apiVersion: apps/v1
kind: Deployment
metadata:
  name: namespace
spec:
  selector:
    matchLabels: { app.kubernetes.io/component: namespace }
  template:
    metadata:
      labels: { app.kubernetes.io/component: namespace }
    spec:
      initContainers:
        - name: migrate
          args: [migrate, namespace]
          env:
            - name: CANOPY_CELL
              valueFrom: { fieldRef: { fieldPath: "metadata.labels['canopy/site']" } }
            - name: CANOPY_NAMESPACE_DATABASE_URL
              valueFrom: { secretKeyRef: { name: databases, key: NAMESPACE_DATABASE_URL } }
            - name: CANOPY_NAMESPACE_DATABASE_OWNER_URL
              valueFrom: { secretKeyRef: { name: databases, key: NAMESPACE_DATABASE_OWNER_URL } }
      containers:
        - name: canopy
          args: [run, namespace]
          env:
            - name: CANOPY_CELL
              valueFrom: { fieldRef: { fieldPath: "metadata.labels['canopy/site']" } }
            - name: CLUSTER_PASSWORD
              valueFrom: { secretKeyRef: { name: cluster-secrets, key: NATS_NAMESPACE_PASSWORD } }
            - name: CANOPY_CLUSTER_NATS_URL
              value: nats://namespace:$(CLUSTER_PASSWORD)@cluster-nats:4222
            - name: CELL_PASSWORD
              valueFrom: { secretKeyRef: { name: secrets, key: NATS_NAMESPACE_PASSWORD } }
            - name: CANOPY_CELL_NATS_URLS
              value: $(CANOPY_CELL)=nats://namespace:$(CELL_PASSWORD)@$(CANOPY_CELL)-nats:4222
            - name: CANOPY_NAMESPACE_DATABASE_URL
              valueFrom: { secretKeyRef: { name: databases, key: NAMESPACE_DATABASE_URL } }
          resources:
            requests: { cpu: 500m, memory: 256Mi }
            limits: { memory: 512Mi }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: namespace
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/component: namespace }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: namespace
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: namespace }
  minReplicas: 2
  maxReplicas: 4
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: Utilization, averageUtilization: 70 } }
