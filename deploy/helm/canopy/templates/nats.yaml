{{- $tls := .Values.natsTls.enabled -}}
{{- range $site := (include "canopy.sites" . | fromYaml).sites }}
{{- if $site.nats.bundled }}
{{- $id := list $site.name "nats" }}
{{- $name := join "-" $id }}
{{- $isCell := ne $site.name "cluster" }}
{{- $isClustered := gt (int $site.nats.replicas) 1 }}
{{- $file := ternary "cell.conf" "cluster.conf" $isCell }}
{{- $configuration := $.Files.Get (printf "generated/%s" $file) }}
{{- if $tls }}
  {{- $files := "cert_file: \"/etc/nats-tls/tls.crt\", key_file: \"/etc/nats-tls/tls.key\"" }}
  {{- $configuration = printf "%s\ntls { %s }\n" $configuration $files }}
  {{- if $isClustered }}
    {{- $configuration = printf "%scluster { tls { %s, ca_file: \"/etc/nats-tls/ca.crt\" } }\n" $configuration $files }}
  {{- end }}
{{- end }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ $name }}
data:
  {{ $file }}: | {{- $configuration | nindent 4 }}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: {{ $name }}
spec:
  serviceName: {{ $name }}-peers
  replicas: {{ $site.nats.replicas }}
  podManagementPolicy: Parallel
  selector:
    matchLabels: {{- include "canopy.selector" $id | nindent 6 }}
  template:
    metadata:
      labels: {{- include "canopy.podLabels" $id | nindent 8 }}
      annotations:
        checksum/configuration: {{ sha256sum $configuration }}
    spec:
      {{- include "canopy.podSettings" (list $ (dict "runAsUser" 1000 "fsGroup" 1000)) | nindent 6 }}
      terminationGracePeriodSeconds: 60
      {{- if $isClustered }}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: DoNotSchedule
          labelSelector: { matchLabels: { app.kubernetes.io/component: nats } }
          matchLabelKeys: [canopy/site]
      {{- end }}
      containers:
        - name: nats
          image: {{ quote $site.nats.image }}
          command: [nats-server]
          args:
            - --config=/etc/nats/{{ $file }}
            - --addr=0.0.0.0
            - --http_port=8222
            {{- if $isClustered }}
            {{- $routes := list }}
            {{- range until (int $site.nats.replicas) }}
              {{- $routes = append $routes (printf "nats://peer:$(PEER_PASSWORD)@%s-%d.%s-peers:6222" $name . $name) }}
            {{- end }}
            - --name=$(POD)
            - --cluster_name={{ $site.name }}
            - --cluster=nats://peer:$(PEER_PASSWORD)@0.0.0.0:6222
            - --routes={{ join "," $routes }}
            # Clients come back through the Service, which knows which nodes are ready.
            - --no_advertise
            {{- end }}
          env:
            - { name: POD, valueFrom: { fieldRef: { fieldPath: metadata.name } } }
            - { name: GOMEMLIMIT, value: {{ quote $site.nats.goMemoryLimit }} }
            - { name: CANOPY_NATS_STORE, value: '"/data"' }
            {{- range list "GATEWAY" "IDENTITY" "ORGANIZATION" "NAMESPACE" "AUDIT" "GOVERNANCE" "SUBSCRIBER" }}
            {{- include "canopy.secretVariable" (list (printf "CANOPY_NATS_%s_PASSWORD" .) $site.secret (printf "NATS_%s_PASSWORD" .)) | nindent 12 }}
            {{- end }}
            {{- include "canopy.secretVariable" (list "PEER_PASSWORD" $site.secret "NATS_PEER_PASSWORD") | nindent 12 }}
          ports:
            - { name: clients, containerPort: 4222 }
            - { name: peers, containerPort: 6222 }
            - { name: monitor, containerPort: 8222 }
          # Reading large streams at start can take minutes.
          startupProbe: { httpGet: { path: '/healthz?js-server-only=true', port: monitor }, periodSeconds: 5, timeoutSeconds: 5, failureThreshold: 180 }
          livenessProbe: { httpGet: { path: '/healthz?js-enabled-only=true', port: monitor }, timeoutSeconds: 5 }
          readinessProbe: { httpGet: { path: '/healthz?js-server-only=true', port: monitor }, periodSeconds: 3 }
          lifecycle:
            # In lame duck mode, the server hands over its streams and clients, and then stops.
            preStop: { exec: { command: [nats-server, --signal, ldm=1] } }
          resources: {{ toJson $site.nats.resources }}
          {{- include "canopy.containerSecurity" $ | nindent 10 }}
          volumeMounts:
            - { name: configuration, mountPath: /etc/nats }
            - { name: data, mountPath: /data }
            {{- if $tls }}
            - { name: tls, mountPath: /etc/nats-tls }
            {{- end }}
      volumes:
        - { name: configuration, configMap: { name: {{ $name }} } }
        {{- if $tls }}
        - name: tls
          secret:
            secretName: {{ include "canopy.natsTlsSecret" $ }}
            items: [{ key: ca.crt, path: ca.crt }, { key: tls.crt, path: tls.crt }, { key: tls.key, path: tls.key }]
        {{- end }}
        {{- if not $isCell }}
        # The cluster's bus keeps no streams.
        - { name: data, emptyDir: {} }
        {{- end }}
  {{- if $isCell }}
  {{- include "canopy.volumeClaim" $site.nats | nindent 2 }}
  {{- end }}
---
{{ include "canopy.disruptionBudget" $id }}
---
apiVersion: v1
kind: Service
metadata:
  name: {{ $name }}
spec:
  selector: {{- include "canopy.selector" $id | nindent 4 }}
  ports:
    - { name: clients, port: 4222 }
---
apiVersion: v1
kind: Service
metadata:
  name: {{ $name }}-peers
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {{- include "canopy.selector" $id | nindent 4 }}
  ports:
    - { name: peers, port: 6222 }
{{- end }}
{{- end }}
