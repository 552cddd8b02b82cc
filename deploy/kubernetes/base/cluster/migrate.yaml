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
            - name: CANOPY_IDENTITY_DATABASE_URL
              valueFrom: { secretKeyRef: { name: databases, key: IDENTITY_DATABASE_URL } }
            - name: CANOPY_IDENTITY_DATABASE_OWNER_URL
              valueFrom: { secretKeyRef: { name: databases, key: IDENTITY_DATABASE_OWNER_URL } }
          resources:
            requests: { cpu: 100m, memory: 192Mi }
            limits: { memory: 384Mi }
