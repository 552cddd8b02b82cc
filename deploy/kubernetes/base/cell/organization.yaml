apiVersion: apps/v1
kind: Deployment
metadata:
  name: organization
spec:
  replicas: 2
  selector:
    matchLabels: { app.kubernetes.io/component: organization }
  template:
    metadata:
      labels: { app.kubernetes.io/component: organization }
    spec:
      initContainers:
        - name: migrate
          args: [migrate, organization]
          env:
            - name: CANOPY_CELL
              valueFrom: { fieldRef: { fieldPath: "metadata.labels['canopy/site']" } }
            - name: CANOPY_ORGANIZATION_DATABASE_URL
              valueFrom: { secretKeyRef: { name: databases, key: ORGANIZATION_DATABASE_URL } }
            - name: CANOPY_ORGANIZATION_DATABASE_OWNER_URL
              valueFrom: { secretKeyRef: { name: databases, key: ORGANIZATION_DATABASE_OWNER_URL } }
      containers:
        - name: canopy
          args: [run, organization]
          env:
            - name: CANOPY_CELL
              valueFrom: { fieldRef: { fieldPath: "metadata.labels['canopy/site']" } }
            - name: CLUSTER_PASSWORD
              valueFrom:
                { secretKeyRef: { name: cluster-secrets, key: NATS_ORGANIZATION_PASSWORD } }
            - name: CANOPY_CLUSTER_NATS_URL
              value: nats://organization:$(CLUSTER_PASSWORD)@cluster-nats:4222
            - name: CELL_PASSWORD
              valueFrom: { secretKeyRef: { name: secrets, key: NATS_ORGANIZATION_PASSWORD } }
            - name: CANOPY_CELL_NATS_URLS
              value: $(CANOPY_CELL)=nats://organization:$(CELL_PASSWORD)@$(CANOPY_CELL)-nats:4222
            - name: CANOPY_ORGANIZATION_DATABASE_URL
              valueFrom: { secretKeyRef: { name: databases, key: ORGANIZATION_DATABASE_URL } }
            - name: CANOPY_SECRETS_KEY
              valueFrom:
                { secretKeyRef: { name: cluster-secrets, key: SECRETS_KEY, optional: true } }
          resources:
            requests: { cpu: 100m, memory: 160Mi }
            limits: { memory: 384Mi }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: organization
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/component: organization }
