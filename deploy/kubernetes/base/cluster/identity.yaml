apiVersion: apps/v1
kind: Deployment
metadata:
  name: identity
spec:
  replicas: 2
  selector:
    matchLabels: { app.kubernetes.io/component: identity }
  template:
    metadata:
      labels: { app.kubernetes.io/component: identity }
    spec:
      initContainers:
        - name: migrate
          args: [migrate, identity]
          env:
            - name: CANOPY_IDENTITY_DATABASE_URL
              valueFrom: { secretKeyRef: { name: databases, key: IDENTITY_DATABASE_URL } }
            - name: CANOPY_IDENTITY_DATABASE_OWNER_URL
              valueFrom: { secretKeyRef: { name: databases, key: IDENTITY_DATABASE_OWNER_URL } }
      containers:
        - name: canopy
          args: [run, identity]
          env:
            - name: CLUSTER_PASSWORD
              valueFrom: { secretKeyRef: { name: cluster-secrets, key: NATS_IDENTITY_PASSWORD } }
            - name: CANOPY_CLUSTER_NATS_URL
              value: nats://identity:$(CLUSTER_PASSWORD)@cluster-nats:4222
            - name: CELL_1_PASSWORD
              valueFrom: { secretKeyRef: { name: cell-1-secrets, key: NATS_IDENTITY_PASSWORD } }
            - name: CANOPY_CELL_NATS_URLS
              value: cell-1=nats://identity:$(CELL_1_PASSWORD)@cell-1-nats:4222
            - name: CANOPY_IDENTITY_DATABASE_URL
              valueFrom: { secretKeyRef: { name: databases, key: IDENTITY_DATABASE_URL } }
            - name: CANOPY_SECRETS_KEY
              valueFrom: { secretKeyRef: { name: secrets, key: SECRETS_KEY, optional: true } }
            - name: CANOPY_ROOT_PASSWORD
              valueFrom: { secretKeyRef: { name: secrets, key: ROOT_PASSWORD, optional: true } }
            - name: CANOPY_ROOT_TOKEN
              valueFrom: { secretKeyRef: { name: secrets, key: ROOT_TOKEN, optional: true } }
            - name: CANOPY_SMTP_URL
              valueFrom: { secretKeyRef: { name: secrets, key: SMTP_URL, optional: true } }
          resources:
            requests: { cpu: 200m, memory: 192Mi }
            limits: { memory: 512Mi }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: identity
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/component: identity }
