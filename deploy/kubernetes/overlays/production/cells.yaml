# The three that reach every cell. A further cell needs a folder like cell-2, and its lines here.
apiVersion: apps/v1
kind: Deployment
metadata: { name: cluster-gateway, namespace: canopy }
spec:
  template:
    spec:
      containers:
        - name: canopy
          env:
            - name: CELL_1_PASSWORD
              valueFrom: { secretKeyRef: { name: cell-1-secrets, key: NATS_GATEWAY_PASSWORD } }
            - name: CELL_2_PASSWORD
              valueFrom: { secretKeyRef: { name: cell-2-secrets, key: NATS_GATEWAY_PASSWORD } }
            - name: CANOPY_CELL_NATS_URLS
              value: cell-1=nats://gateway:$(CELL_1_PASSWORD)@cell-1-nats:4222,cell-2=nats://gateway:$(CELL_2_PASSWORD)@cell-2-nats:4222
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: cluster-identity, namespace: canopy }
spec:
  template:
    spec:
      containers:
        - name: canopy
          env:
            - name: CELL_1_PASSWORD
              valueFrom: { secretKeyRef: { name: cell-1-secrets, key: NATS_IDENTITY_PASSWORD } }
            - name: CELL_2_PASSWORD
              valueFrom: { secretKeyRef: { name: cell-2-secrets, key: NATS_IDENTITY_PASSWORD } }
            - name: CANOPY_CELL_NATS_URLS
              value: cell-1=nats://identity:$(CELL_1_PASSWORD)@cell-1-nats:4222,cell-2=nats://identity:$(CELL_2_PASSWORD)@cell-2-nats:4222
---
apiVersion: batch/v1
kind: CronJob
metadata: { name: cluster-doctor, namespace: canopy }
spec:
  jobTemplate:
    spec:
      template:
        spec:
          containers:
            - name: canopy
              envFrom:
                - { prefix: CANOPY_, secretRef: { name: cluster-databases } }
                - { prefix: CANOPY_CELL_1_, secretRef: { name: cell-1-databases } }
                - { prefix: CANOPY_CELL_2_, secretRef: { name: cell-2-databases } }
              env:
                - name: CELL_1_PASSWORD
                  valueFrom: { secretKeyRef: { name: cell-1-secrets, key: NATS_AUDIT_PASSWORD } }
                - name: CELL_2_PASSWORD
                  valueFrom: { secretKeyRef: { name: cell-2-secrets, key: NATS_AUDIT_PASSWORD } }
                - name: CANOPY_CELL_NATS_URLS
                  value: cell-1=nats://audit:$(CELL_1_PASSWORD)@cell-1-nats:4222,cell-2=nats://audit:$(CELL_2_PASSWORD)@cell-2-nats:4222
