{{- $sites := (include "canopy.sites" . | fromYaml).sites -}}
{{- $cluster := first $sites -}}
{{- $settings := merge (dict "CANOPY_HOST" "0.0.0.0" "CANOPY_PROBE_PORT" "9090" "CANOPY_EXTERNAL_URL" .Values.externalUrl) .Values.env -}}
apiVersion: v1
kind: ConfigMap
metadata:
  name: settings
data:
  {{- range $name, $value := $settings }}
  {{ $name }}: {{ kindIs "float64" $value | ternary (int64 $value) $value | quote }}
  {{- end }}

{{- range $site := $sites }}
{{- $isCell := ne $site.name "cluster" }}
{{- $cells := ternary (list $site) (rest $sites) $isCell }}
{{- $streamReplicas := 5 }}
{{- range $cells }}{{ $streamReplicas = min $streamReplicas .nats.replicas }}{{ end }}
{{- range $service := ternary $site.services (list "gateway" "identity") $isCell }}
{{- $own := get $.Values.services $service }}
{{- $id := list $site.name $service }}
{{- $isScaled := gt (int $own.maxReplicas) (int $own.replicas) }}
{{- $database := printf "%s_DATABASE" (upper $service) }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ join "-" $id }}
spec:
  {{- if not $isScaled }}
  replicas: {{ $own.replicas }}
  {{- end }}
  # A new pod may wait for the services that are upgraded before it, so no old pod leaves early.
  strategy: { rollingUpdate: { maxUnavailable: 0, maxSurge: 50% } }
  selector:
    matchLabels: {{- include "canopy.selector" $id | nindent 6 }}
  template:
    metadata:
      labels: {{- include "canopy.podLabels" $id | nindent 8 }}
      annotations:
        prometheus.io/scrape: 'true'
        prometheus.io/port: '9090'
        checksum/settings: {{ toJson $settings | sha256sum }}
    spec:
      {{- include "canopy.podSettings" (list $ (dict "runAsUser" 1000)) | nindent 6 }}
      {{- include "canopy.volumes" $ | nindent 6 }}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector: { matchLabels: { app.kubernetes.io/part-of: canopy, canopy/site: {{ $site.name }} } }
          matchLabelKeys: [pod-template-hash]
      {{- if ne $service "gateway" }}
      # Only this container gets the URL of the database's owner.
      initContainers:
        - name: migrate
          {{- include "canopy.container" $ | nindent 10 }}
          args: [migrate, {{ $service }}]
          env:
            {{- if $isCell }}
            - { name: CANOPY_CELL, value: {{ $site.name }} }
            {{- end }}
            {{- range list (printf "%s_URL" $database) (printf "%s_OWNER_URL" $database) }}
            {{- include "canopy.secretVariable" (list (printf "CANOPY_%s" .) $site.databases .) | nindent 12 }}
            {{- end }}
            {{- if eq $service "audit" }}
            {{- include "canopy.secretVariable" (list "CANOPY_AUDIT_KEY" $cluster.secret "AUDIT_KEY") | nindent 12 }}
            {{- end }}
          resources:
            requests: { cpu: 50m, memory: 160Mi }
            limits: { memory: 384Mi }
      {{- end }}
      containers:
        - name: canopy
          {{- include "canopy.container" $ | nindent 10 }}
          args: [run, {{ $service }}]
          envFrom:
            - configMapRef: { name: settings }
          env:
            {{- include "canopy.busVariables" (list $ $service $cluster $cells) | indent 12 }}
            {{- if gt $streamReplicas 1 }}
            - { name: CANOPY_STREAM_REPLICAS, value: {{ quote $streamReplicas }} }
            {{- end }}
            {{- if $isCell }}
            - { name: CANOPY_CELL, value: {{ $site.name }} }
            {{- end }}
            {{- if ne $service "gateway" }}
            {{- include "canopy.secretVariable" (list (printf "CANOPY_%s_URL" $database) $site.databases (printf "%s_URL" $database)) | nindent 12 }}
            {{- end }}
            {{- if eq $service "audit" }}
            {{- include "canopy.secretVariable" (list "CANOPY_AUDIT_KEY" $cluster.secret "AUDIT_KEY") | nindent 12 }}
            {{- end }}
            {{- if has $service (list "identity" "organization") }}
            {{- include "canopy.secretVariable" (list "CANOPY_SECRETS_KEY" $cluster.secret "SECRETS_KEY" true) | nindent 12 }}
            {{- end }}
            {{- if eq $service "identity" }}
            {{- include "canopy.secretVariable" (list "CANOPY_ROOT_PASSWORD" $cluster.secret "ROOT_PASSWORD" true) | nindent 12 }}
            {{- include "canopy.secretVariable" (list "CANOPY_ROOT_TOKEN" $cluster.secret "ROOT_TOKEN" true) | nindent 12 }}
            {{- with $.Values.mail.existingSecret }}
            {{- include "canopy.secretVariable" (list "CANOPY_SMTP_URL" . "SMTP_URL") | nindent 12 }}
            {{- else }}
            {{- include "canopy.secretVariable" (list "CANOPY_SMTP_URL" $cluster.secret "SMTP_URL" true) | nindent 12 }}
            {{- end }}
            {{- end }}
          ports:
            - { name: metrics, containerPort: 9090 }
            {{- if eq $service "gateway" }}
            - { name: http, containerPort: 8080 }
          lifecycle:
            # The ingress controller needs time to stop sending requests to this pod.
            preStop: { exec: { command: [sleep, '5'] } }
            {{- end }}
          startupProbe: { httpGet: { path: /-/liveness, port: metrics }, periodSeconds: 2, failureThreshold: 30 }
          livenessProbe: { httpGet: { path: /-/liveness, port: metrics }, timeoutSeconds: 5 }
          readinessProbe: { httpGet: { path: /-/readiness, port: metrics }, periodSeconds: 3, timeoutSeconds: 3 }
          resources: {{ toJson $own.resources }}
---
{{ include "canopy.disruptionBudget" $id }}
{{- if $isScaled }}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: {{ join "-" $id }}
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: {{ join "-" $id }} }
  minReplicas: {{ $own.replicas }}
  maxReplicas: {{ $own.maxReplicas }}
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: Utilization, averageUtilization: 70 } }
{{- end }}
{{- end }}
{{- end }}
