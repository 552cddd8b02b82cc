# Fails if anything is wrong. To run it now: kubectl -n canopy create job doctor --from=cronjob/cluster-doctor
apiVersion: batch/v1
kind: CronJob
metadata:
  name: doctor
spec:
  schedule: 17 3 * * *
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 0
      template:
        metadata:
          labels: { app.kubernetes.io/component: doctor, app.kubernetes.io/part-of: canopy }
        spec:
          restartPolicy: Never
          automountServiceAccountToken: false
          enableServiceLinks: false
          securityContext:
            { runAsNonRoot: true, runAsUser: 1000, seccompProfile: { type: RuntimeDefault } }
          containers:
            - name: canopy
              image: canopy
              args: [doctor]
              envFrom:
                - { prefix: CANOPY_, secretRef: { name: cluster-databases } }
                - { prefix: CANOPY_CELL_1_, secretRef: { name: cell-1-databases } }
              env:
                - name: CLUSTER_PASSWORD
                  valueFrom: { secretKeyRef: { name: cluster-secrets, key: NATS_AUDIT_PASSWORD } }
                - name: CANOPY_CLUSTER_NATS_URL
                  value: nats://audit:$(CLUSTER_PASSWORD)@cluster-nats:4222
                - name: CELL_1_PASSWORD
                  valueFrom: { secretKeyRef: { name: cell-1-secrets, key: NATS_AUDIT_PASSWORD } }
                - name: CANOPY_CELL_NATS_URLS
                  value: cell-1=nats://audit:$(CELL_1_PASSWORD)@cell-1-nats:4222
              resources:
                requests: { cpu: 100m, memory: 256Mi }
                limits: { memory: 1Gi }
              securityContext:
                allowPrivilegeEscalation: false
                readOnlyRootFilesystem: true
                capabilities: { drop: [ALL] }
