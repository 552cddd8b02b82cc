{{/*
Returns, as YAML under the key "sites", the cluster and then each cell, with the defaults filled in.
A site is the cluster or a cell, as in the label canopy/site.
*/}}
{{- define "canopy.sites" -}}
{{- $sites := list -}}
{{- $names := list -}}
{{- range $given := prepend .Values.cells (merge (dict "name" "cluster") .Values.cluster) -}}
  {{- $name := $given.name -}}
  {{- if has $name $names }}{{ fail (printf "cells lists %s twice" $name) }}{{ end -}}
  {{- $names = append $names $name -}}
  {{- $postgres := mergeOverwrite (deepCopy $.Values.postgres) ($given.postgres | default dict) -}}
  {{- $nats := mergeOverwrite (deepCopy $.Values.nats) ($given.nats | default dict) -}}
  {{- if eq $postgres.bundled (not (empty $postgres.existingSecret)) -}}
    {{- fail (printf "%s needs either postgres.bundled or postgres.existingSecret, and not both" $name) -}}
  {{- end -}}
  {{- if eq $nats.bundled (not (empty $nats.address)) -}}
    {{- fail (printf "%s needs either nats.bundled or nats.address, and not both" $name) -}}
  {{- end -}}
  {{- if not (or $nats.bundled $given.existingSecret) -}}
    {{- fail (printf "%s needs an existingSecret with the passwords of your own NATS server" $name) -}}
  {{- end -}}
  {{- $sites = append $sites (dict
    "name" $name
    "services" (eq $name "cluster" | ternary (list "identity") (list "organization" "namespace" "audit" "governance"))
    "generatesSecret" (empty $given.existingSecret)
    "secret" ($given.existingSecret | default (printf "%s-secrets" $name))
    "databases" ($postgres.existingSecret | default (printf "%s-databases" $name))
    "natsAddress" ($nats.address | default (printf "%s-nats:4222" $name))
    "postgres" $postgres
    "nats" $nats) -}}
{{- end -}}
{{- toYaml (dict "sites" $sites) -}}
{{- end }}

{{/* Takes a list of a site's name and a component. */}}
{{- define "canopy.selector" -}}
app.kubernetes.io/component: {{ index . 1 }}
canopy/site: {{ index . 0 }}
{{- end }}

{{- define "canopy.podLabels" -}}
{{ include "canopy.selector" . }}
app.kubernetes.io/part-of: canopy
{{- end }}

{{/* Takes a list of the root context and the pod's security context. */}}
{{- define "canopy.podSettings" -}}
{{- $values := (index . 0).Values -}}
automountServiceAccountToken: false
# Kubernetes would otherwise set variables such as CANOPY_PORT from the names of Services.
enableServiceLinks: false
securityContext: {{ merge (dict "runAsNonRoot" true "seccompProfile" (dict "type" "RuntimeDefault")) (index . 1) | toJson }}
{{- with $values.image.pullSecrets }}
imagePullSecrets:
  {{- range . }}
  - name: {{ . }}
  {{- end }}
{{- end }}
{{- with $values.nodeSelector }}
nodeSelector: {{ toJson . }}
{{- end }}
{{- with $values.tolerations }}
tolerations: {{ toJson . }}
{{- end }}
{{- end }}

{{- define "canopy.containerSecurity" -}}
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities: { drop: [ALL] }
{{- end }}

{{- define "canopy.natsTlsSecret" -}}
{{ .Values.natsTls.existingSecret | default "nats-tls" }}
{{- end }}

{{/* What every container of Canopy's own image has. */}}
{{- define "canopy.container" -}}
image: {{ printf "%s:%s" .Values.image.repository .Values.image.tag | quote }}
imagePullPolicy: {{ .Values.image.pullPolicy }}
{{ include "canopy.containerSecurity" . }}
{{- if or .Values.natsTls.enabled .Values.authoritiesConfigMap }}
volumeMounts:
  {{- if .Values.natsTls.enabled }}
  - { name: nats-authority, mountPath: /etc/canopy/nats, readOnly: true }
  {{- end }}
  {{- if .Values.authoritiesConfigMap }}
  - { name: authorities, mountPath: /etc/canopy/authorities, readOnly: true }
  {{- end }}
{{- end }}
{{- end }}

{{- define "canopy.volumes" -}}
{{- if or .Values.natsTls.enabled .Values.authoritiesConfigMap -}}
volumes:
  {{- if .Values.natsTls.enabled }}
  - name: nats-authority
    secret: { secretName: {{ include "canopy.natsTlsSecret" . }}, items: [{ key: ca.crt, path: ca.crt }] }
  {{- end }}
  {{- with .Values.authoritiesConfigMap }}
  - { name: authorities, configMap: { name: {{ . }} } }
  {{- end }}
{{- end }}
{{- end }}

{{/* Takes a list of a variable's name, a Secret's name, a key, and whether the key may be missing. */}}
{{- define "canopy.secretVariable" -}}
- name: {{ index . 0 }}
  valueFrom: { secretKeyRef: { name: {{ index . 1 }}, key: {{ index . 2 }}{{ if gt (len .) 3 }}, optional: true{{ end }} } }
{{- end }}

{{/* Takes a list of the root context, a NATS user, the cluster, and the cells that the user reaches. */}}
{{- define "canopy.busVariables" -}}
{{- $tls := (index . 0).Values.natsTls.enabled -}}
{{- $user := index . 1 -}}
{{- $urls := list -}}
{{- range $site := prepend (index . 3) (index . 2) }}
{{- $password := printf "%s_PASSWORD" ($site.name | upper | replace "-" "_") }}
{{ include "canopy.secretVariable" (list $password $site.secret (printf "NATS_%s_PASSWORD" (upper $user))) }}
{{- $urls = append $urls (printf "%s=%s://%s:$(%s)@%s" $site.name (ternary "tls" "nats" $tls) $user $password $site.natsAddress) }}
{{- end }}
- name: CANOPY_CLUSTER_NATS_URL
  value: {{ first $urls | trimPrefix "cluster=" | quote }}
- name: CANOPY_CELL_NATS_URLS
  value: {{ rest $urls | join "," | quote }}
{{- if $tls }}
- { name: CANOPY_NATS_CA_FILE, value: /etc/canopy/nats/ca.crt }
{{- end }}
{{- end }}

{{/* Takes a list of a site's name and a component. */}}
{{- define "canopy.disruptionBudget" -}}
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: {{ join "-" . }}
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {{- include "canopy.selector" . | nindent 6 }}
{{- end }}

{{/* Takes the values of a bundled server. */}}
{{- define "canopy.volumeClaim" -}}
volumeClaimTemplates:
  - metadata: { name: data }
    spec:
      accessModes: [ReadWriteOnce]
      resources: { requests: { storage: {{ .storage }} } }
      {{- with .storageClass }}
      storageClassName: {{ . }}
      {{- end }}
{{- end }}
