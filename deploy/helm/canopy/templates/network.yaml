{{- if .Values.networkPolicies.enabled -}}
{{- $sites := (include "canopy.sites" . | fromYaml).sites -}}
{{- $databasePorts := list -}}
{{- $natsPorts := list -}}
{{- range $sites -}}
  {{- $databasePorts = append $databasePorts (ternary 5432 (int .postgres.port) .postgres.bundled) -}}
  {{- if not .nats.bundled }}{{ $natsPorts = append $natsPorts (splitList ":" .nats.address | last) }}{{ end -}}
{{- end -}}
# Nothing comes in but Prometheus, and nothing goes out but to DNS and NATS. The others add to this.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: closed
spec:
  podSelector: { matchLabels: { app.kubernetes.io/part-of: canopy } }
  policyTypes: [Ingress, Egress]
  ingress:
    - from: [{ namespaceSelector: { matchLabels: { canopy/scrapes: 'true' } } }]
      ports: [{ port: 9090 }]
  egress:
    - ports: [{ port: 53, protocol: UDP }, { port: 53, protocol: TCP }]
    - to: [{ podSelector: { matchLabels: { app.kubernetes.io/component: nats } } }]
    - to: [{ namespaceSelector: { matchLabels: { canopy/scrapes: 'true' } } }]
      ports: [{ port: 4317 }, { port: 4318 }]
    {{- range uniq $natsPorts }}
    - ports: [{ port: {{ . }} }]
    {{- end }}
---
# For the ingress controller and the platform's other services.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: gateway
spec:
  podSelector:
    { matchExpressions: [{ key: app.kubernetes.io/component, operator: In, values: [gateway] }] }
  policyTypes: [Ingress]
  ingress:
    - from: [{ namespaceSelector: { matchLabels: { canopy/calls: 'true' } } }]
      ports: [{ port: 8080 }]
---
# A cell's bus is reached from outside the cell by the cluster, and by subscribers.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: cells
spec:
  podSelector:
    {
      matchLabels: { app.kubernetes.io/component: nats },
      matchExpressions: [{ key: canopy/site, operator: NotIn, values: [cluster] }],
    }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector: { matchLabels: { canopy/site: cluster } }
        - namespaceSelector: { matchLabels: { canopy/subscribes: 'true' } }
      ports: [{ port: 4222 }]
---
# Every cell calls identity.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: cluster
spec:
  podSelector: { matchLabels: { app.kubernetes.io/component: nats, canopy/site: cluster } }
  policyTypes: [Ingress]
  ingress:
    - from: [{ podSelector: { matchLabels: { app.kubernetes.io/part-of: canopy } } }]
      ports: [{ port: 4222 }]
---
# A gateway has no database.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: databases
spec:
  podSelector:
    {
      matchExpressions:
        [
          {
            key: app.kubernetes.io/component,
            operator: In,
            values: [identity, organization, namespace, audit, governance, doctor],
          },
        ],
    }
  policyTypes: [Egress]
  egress:
    - ports:
        {{- range uniq $databasePorts }}
        - port: {{ . }}
        {{- end }}
---
# Identity sends all mail.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: mail
spec:
  podSelector:
    { matchExpressions: [{ key: app.kubernetes.io/component, operator: In, values: [identity] }] }
  policyTypes: [Egress]
  egress:
    - ports: [{ port: 25 }, { port: 465 }, { port: 587 }]
---
# Owners choose where their audit log is streamed, so private networks stay closed to it.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: destinations
spec:
  podSelector:
    { matchExpressions: [{ key: app.kubernetes.io/component, operator: In, values: [audit] }] }
  policyTypes: [Egress]
  egress:
    - to:
        - ipBlock:
            cidr: 0.0.0.0/0
            except: [10.0.0.0/8, 100.64.0.0/10, 169.254.0.0/16, 172.16.0.0/12, 192.168.0.0/16]
{{- range $site := $sites }}
{{- $ownPods := dict "podSelector" (dict "matchLabels" (dict "app.kubernetes.io/part-of" "canopy" "canopy/site" $site.name)) }}
{{- if $site.nats.bundled }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: {{ $site.name }}-nats
spec:
  podSelector:
    matchLabels: {{- include "canopy.selector" (list $site.name "nats") | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    - from: [{{ toJson $ownPods }}]
      ports: [{ port: 4222 }]
    - from:
        - podSelector:
            matchLabels: {{- include "canopy.selector" (list $site.name "nats") | nindent 14 }}
      ports: [{ port: 6222 }]
{{- end }}
{{- if $site.postgres.bundled }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: {{ $site.name }}-postgres
spec:
  podSelector:
    matchLabels: {{- include "canopy.selector" (list $site.name "postgres") | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    - from:
        - {{ toJson $ownPods }}
        - podSelector:
            matchExpressions: [{ key: app.kubernetes.io/component, operator: In, values: [doctor] }]
      ports: [{ port: 5432 }]
{{- end }}
{{- end }}
{{- end }}
