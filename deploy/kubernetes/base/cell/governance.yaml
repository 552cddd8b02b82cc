apiVersion: apps/v1
kind: Deployment
metadata:
  name: governance
spec:
  replicas: 2
  selector:
    matchLabels: { app.kubernetes.io/component: governance }
  template:
    metadata:
      labels: { app.kubernetes.io/component: governance }
    spec:
      initContainers:
        - name: migrate
          args: [migrate, governance]
          env:
            - name: CANOPY_CELL
              valueFrom: { fieldRef: { fieldPath: "metadata.labels['canopy/site']" } }
            - name: CANOPY_GOVERNANCE_DATABASE_URL
              valueFrom: { secretKeyRef: { name: databases, key: GOVERNANCE_DATABASE_URL } }
            - name: CANOPY_GOVERNANCE_DATABASE_OWNER_URL
              valueFrom: { secretKeyRef: { name: databases, key: GOVERNANCE_DATABASE_OWNER_URL } }
      containers:
        - name: canopy
          args: [run, governance]
          env:
            - name: CANOPY_CELL
              valueFrom: { fieldRef: { fieldPath: "metadata.labels['canopy/site']" } }
            - name: CLUSTER_PASSWORD
              valueFrom: { secretKeyRef: { name: cluster-secrets, key: NATS_GOVERNANCE_PASSWORD } }
            - name: CANOPY_CLUSTER_NATS_URL
              value: nats://governance:$(CLUSTER_PASSWORD)@cluster-nats:4222
            - name: CELL_PASSWORD
              valueFrom: { secretKeyRef: { name: secrets, key: NATS_GOVERNANCE_PASSWORD } }
            - name: CANOPY_CELL_NATS_URLS
              value: $(CANOPY_CELL)=nats://governance:$(CELL_PASSWORD)@$(CANOPY_CELL)-nats:4222
            - name: CANOPY_GOVERNANCE_DATABASE_URL
              valueFrom: { secretKeyRef: { name: databases, key: GOVERNANCE_DATABASE_URL } }
          # Reading a large report takes far more than anything else does.
          resources:
            requests: { cpu: 100m, memory: 448Mi }
            limits: { memory: 1536Mi }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: governance
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/component: governance }
