# It removes itself, so that the next release can be applied. Services wait until it has run.
apiVersion: batch/v1
kind: Job
metadata:
  name: migrate
spec:
  ttlSecondsAfterFinished: 120
  backoffLimit: 20
  template:
    metadata:
      labels: { app.kubernetes.io/component: migrate }
    spec:
      restartPolicy: OnFailure
      containers:
        - name: canopy
          args: [migrate]
          env:
            - name: CANOPY_CELL
              valueFrom: { fieldRef: { fieldPath: "metadata.labels['canopy/site']" } }
            - name: CANOPY_ORGANIZATION_DATABASE_URL
              valueFrom: { secretKeyRef: { name: databases, key: ORGANIZATION_DATABASE_URL } }
            - name: CANOPY_ORGANIZATION_DATABASE_OWNER_URL
              valueFrom: { secretKeyRef: { name: databases, key: ORGANIZATION_DATABASE_OWNER_URL } }
            - name: CANOPY_NAMESPACE_DATABASE_URL
              valueFrom: { secretKeyRef: { name: databases, key: NAMESPACE_DATABASE_URL } }
            - name: CANOPY_NAMESPACE_DATABASE_OWNER_URL
              valueFrom: { secretKeyRef: { name: databases, key: NAMESPACE_DATABASE_OWNER_URL } }
            - name: CANOPY_AUDIT_DATABASE_URL
              valueFrom: { secretKeyRef: { name: databases, key: AUDIT_DATABASE_URL } }
            - name: CANOPY_AUDIT_DATABASE_OWNER_URL
              valueFrom: { secretKeyRef: { name: databases, key: AUDIT_DATABASE_OWNER_URL } }
            - name: CANOPY_AUDIT_KEY
              valueFrom: { secretKeyRef: { name: cluster-secrets, key: AUDIT_KEY } }
            - name: CANOPY_GOVERNANCE_DATABASE_URL
              valueFrom: { secretKeyRef: { name: databases, key: GOVERNANCE_DATABASE_URL } }
            - name: CANOPY_GOVERNANCE_DATABASE_OWNER_URL
              valueFrom: { secretKeyRef: { name: databases, key: GOVERNANCE_DATABASE_OWNER_URL } }
          resources:
            requests: { cpu: 100m, memory: 192Mi }
            limits: { memory: 384Mi }
