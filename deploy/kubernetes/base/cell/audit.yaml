apiVersion: apps/v1
kind: Deployment
metadata:
  name: audit
spec:
  replicas: 2
  selector:
    matchLabels: { app.kubernetes.io/component: audit }
  template:
    metadata:
      labels: { app.kubernetes.io/component: audit }
    spec:
      initContainers:
        - name: migrate
          args: [migrate, audit]
          env:
            - name: CANOPY_CELL
              valueFrom: { fieldRef: { fieldPath: "metadata.labels['canopy/site']" } }
            - name: CANOPY_AUDIT_DATABASE_URL
              valueFrom: { secretKeyRef: { name: databases, key: AUDIT_DATABASE_URL } }
            - name: CANOPY_AUDIT_DATABASE_OWNER_URL
              valueFrom: { secretKeyRef: { name: databases, key: AUDIT_DATABASE_OWNER_URL } }
            - name: CANOPY_AUDIT_KEY
              valueFrom: { secretKeyRef: { name: cluster-secrets, key: AUDIT_KEY } }
      containers:
        - name: canopy
          args: [run, audit]
          env:
            - name: CANOPY_CELL
              valueFrom: { fieldRef: { fieldPath: "metadata.labels['canopy/site']" } }
            - name: CLUSTER_PASSWORD
              valueFrom: { secretKeyRef: { name: cluster-secrets, key: NATS_AUDIT_PASSWORD } }
            - name: CANOPY_CLUSTER_NATS_URL
              value: nats://audit:$(CLUSTER_PASSWORD)@cluster-nats:4222
            - name: CELL_PASSWORD
              valueFrom: { secretKeyRef: { name: secrets, key: NATS_AUDIT_PASSWORD } }
            - name: CANOPY_CELL_NATS_URLS
              value: $(CANOPY_CELL)=nats://audit:$(CELL_PASSWORD)@$(CANOPY_CELL)-nats:4222
            - name: CANOPY_AUDIT_DATABASE_URL
              valueFrom: { secretKeyRef: { name: databases, key: AUDIT_DATABASE_URL } }
            - name: CANOPY_AUDIT_KEY
              valueFrom: { secretKeyRef: { name: cluster-secrets, key: AUDIT_KEY } }
          resources:
            requests: { cpu: 100m, memory: 192Mi }
            limits: { memory: 384Mi }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: audit
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/component: audit }
