{{- $host := (urlParse .Values.externalUrl).hostname -}}
apiVersion: v1
kind: Service
metadata:
  name: cluster-gateway
spec:
  selector: {{- include "canopy.selector" (list "cluster" "gateway") | nindent 4 }}
  ports:
    - { name: http, port: 80, targetPort: http }
{{- if .Values.ingress.enabled }}
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: canopy
  {{- with .Values.ingress.annotations }}
  annotations: {{ toJson . }}
  {{- end }}
spec:
  ingressClassName: {{ required "ingress.className must name the class of your controller" .Values.ingress.className }}
  {{- with .Values.ingress.tlsSecret }}
  tls:
    - { hosts: [{{ quote $host }}], secretName: {{ . }} }
  {{- end }}
  rules:
    - host: {{ quote $host }}
      http:
        paths:
          - path: /
            pathType: Prefix
            backend: { service: { name: cluster-gateway, port: { name: http } } }
{{- end }}
{{- if .Values.httpRoute.enabled }}
{{- if not .Values.httpRoute.parentRefs }}{{ fail "httpRoute.parentRefs must name a Gateway" }}{{ end }}
---
apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata:
  name: canopy
spec:
  parentRefs: {{ toJson .Values.httpRoute.parentRefs }}
  hostnames: [{{ quote $host }}]
  rules:
    - backendRefs: [{ name: cluster-gateway, port: 80 }]
      # A large security report, or an export, takes longer than most gateways wait by default.
      timeouts: { request: 300s }
{{- end }}
