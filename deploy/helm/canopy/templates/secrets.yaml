{{- /*
Each generated value is read back from the cluster, so an upgrade keeps it. An uninstall keeps the
Secrets too, because the volumes and the audit log are useless without them.
*/ -}}

{{- /* Takes a list of the root context and a Secret's name, and returns its values as JSON. */ -}}
{{- define "canopy.storedValues" -}}
{{- $values := dict -}}
{{- range $key, $value := (lookup "v1" "Secret" (index . 0).Release.Namespace (index . 1)).data -}}
  {{- $_ := set $values $key (b64dec $value) -}}
{{- end -}}
{{- toJson $values -}}
{{- end -}}

{{- /* NATS reads a password that begins with a digit as a number. */ -}}
{{- define "canopy.newSecret" }}canopy_{{ randAlphaNum 48 }}{{ end -}}

{{- /* Takes a list of a Secret's name and its values. */ -}}
{{- define "canopy.secret" }}
---
apiVersion: v1
kind: Secret
metadata:
  name: {{ index . 0 }}
  annotations: { helm.sh/resource-policy: keep }
data:
  {{- range $key, $value := index . 1 }}
  {{ $key }}: {{ b64enc $value | quote }}
  {{- end }}
{{- end -}}

{{- $sites := (include "canopy.sites" . | fromYaml).sites -}}
{{- range $site := $sites -}}
  {{- if $site.generatesSecret -}}
    {{- $keys := eq $site.name "cluster" | ternary (list "AUDIT_KEY" "SECRETS_KEY" "ROOT_PASSWORD" "ROOT_TOKEN") (list) -}}
    {{- range list "GATEWAY" "IDENTITY" "ORGANIZATION" "NAMESPACE" "AUDIT" "GOVERNANCE" "SUBSCRIBER" "PEER" -}}
      {{- $keys = append $keys (printf "NATS_%s_PASSWORD" .) -}}
    {{- end -}}
    {{- $values := include "canopy.storedValues" (list $ $site.secret) | fromJson -}}
    {{- range $keys -}}
      {{- $_ := set $values . (get $values . | default (include "canopy.newSecret" $)) -}}
    {{- end -}}
    {{- include "canopy.secret" (list $site.secret $values) -}}
  {{- end -}}

  {{- if $site.postgres.bundled -}}
    {{- $host := printf "%s-postgres" $site.name -}}
    {{- $urls := include "canopy.storedValues" (list $ $site.databases) | fromJson -}}
    {{- $statements := list -}}
    {{- range $service := $site.services -}}
      {{- $database := printf "canopy_%s" $service -}}
      {{- range $suffix, $role := dict "URL" $database "OWNER_URL" (printf "%s_owner" $database) -}}
        {{- $key := printf "%s_DATABASE_%s" (upper $service) $suffix -}}
        {{- $url := get $urls $key | default (printf "postgres://%s:%s@%s/%s" $role (include "canopy.newSecret" $) $host $database) -}}
        {{- $_ := set $urls $key $url -}}
        {{- $password := (urlParse $url).userinfo | splitList ":" | last -}}
        {{- $statements = append $statements (printf "create role %s login password '%s';" $role $password) -}}
      {{- end -}}
      {{- $statements = concat $statements (list
        (printf "grant %s_owner to current_user;" $database)
        (printf "create database %s owner %s_owner encoding 'UTF8' template template0;" $database $database)
        (printf "revoke all on database %s from public;" $database)
        (printf "grant connect on database %s to %s;" $database $database)) -}}
    {{- end -}}
    {{- include "canopy.secret" (list $site.databases $urls) -}}
    {{- $password := (include "canopy.storedValues" (list $ $host) | fromJson).PASSWORD | default (include "canopy.newSecret" $) -}}
    {{- include "canopy.secret" (list $host (dict "PASSWORD" $password "SETUP_SQL" (join " " $statements))) -}}
  {{- end -}}
{{- end -}}

{{- if and .Values.natsTls.enabled (not .Values.natsTls.existingSecret) -}}
  {{- $hosts := list -}}
  {{- range $sites -}}
    {{- if not .nats.bundled }}{{ fail "natsTls needs an existingSecret with the ca.crt of your own NATS servers" }}{{ end -}}
    {{- $service := printf "%s-nats" .name -}}
    {{- $inNamespace := printf "%s.%s" $service $.Release.Namespace -}}
    {{- $hosts = concat $hosts (list $service $inNamespace (printf "%s.svc" $inNamespace) (printf "%s.svc.cluster.local" $inNamespace) (printf "*.%s-peers" $service)) -}}
  {{- end -}}
  {{- $values := include "canopy.storedValues" (list . "nats-tls") | fromJson -}}
  {{- /* A new cell needs a new certificate, which the same authority signs. */ -}}
  {{- if ne (get $values "hosts") (join "," $hosts) -}}
    {{- $authority := "" -}}
    {{- if $values -}}
      {{- $authority = buildCustomCert (get $values "ca.crt" | b64enc) (get $values "ca.key" | b64enc) -}}
    {{- else -}}
      {{- $authority = genCA "canopy-nats-authority" 3650 -}}
    {{- end -}}
    {{- $certificate := genSignedCert "canopy-nats" nil $hosts 3650 $authority -}}
    {{- $values = dict "hosts" (join "," $hosts) "ca.crt" $authority.Cert "ca.key" $authority.Key "tls.crt" $certificate.Cert "tls.key" $certificate.Key -}}
  {{- end -}}
  {{- include "canopy.secret" (list "nats-tls" $values) -}}
{{- end }}
