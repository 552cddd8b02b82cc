{{- $sites := (include "canopy.sites" . | fromYaml).sites -}}
apiVersion: batch/v1
kind: CronJob
metadata:
  name: cluster-doctor
spec:
  schedule: {{ quote .Values.doctor.schedule }}
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 0
      template:
        metadata:
          labels: {{- include "canopy.podLabels" (list "cluster" "doctor") | nindent 12 }}
        spec:
          restartPolicy: Never
          {{- include "canopy.podSettings" (list . (dict "runAsUser" 1000)) | nindent 10 }}
          {{- include "canopy.volumes" . | nindent 10 }}
          containers:
            - name: canopy
              {{- include "canopy.container" . | nindent 14 }}
              args: [doctor]
              envFrom:
                {{- range $sites }}
                - prefix: {{ printf "CANOPY_%s_" .name | replace "cluster_" "" | upper | replace "-" "_" }}
                  secretRef: { name: {{ .databases }} }
                {{- end }}
              env:
                {{- include "canopy.busVariables" (list . "audit" (first $sites) (rest $sites)) | indent 16 }}
              resources:
                requests: { cpu: 100m, memory: 256Mi }
                limits: { memory: 1Gi }
