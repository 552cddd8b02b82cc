{{- range $site := (include "canopy.sites" . | fromYaml).sites }}
{{- if $site.postgres.bundled }}
{{- $id := list $site.name "postgres" }}
{{- $name := join "-" $id }}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: {{ $name }}
spec:
  serviceName: {{ $name }}
  replicas: 1
  selector:
    matchLabels: {{- include "canopy.selector" $id | nindent 6 }}
  template:
    metadata:
      labels: {{- include "canopy.podLabels" $id | nindent 8 }}
    spec:
      {{- include "canopy.podSettings" (list $ (dict "runAsUser" 999 "fsGroup" 999)) | nindent 6 }}
      containers:
        - name: postgres
          image: {{ quote $site.postgres.image }}
          args: [--shared_buffers=256MB, --work_mem=16MB, --random_page_cost=1.1, --log_error_verbosity=terse]
          env:
            - { name: PGDATA, value: /var/lib/postgresql/data/canopy }
            {{- include "canopy.secretVariable" (list "POSTGRES_PASSWORD" $name "PASSWORD") | nindent 12 }}
          ports:
            - { name: postgres, containerPort: 5432 }
          readinessProbe: { exec: { command: [pg_isready, --host=127.0.0.1] }, periodSeconds: 3 }
          resources: {{ toJson $site.postgres.resources }}
          {{- include "canopy.containerSecurity" $ | nindent 10 }}
          volumeMounts:
            - { name: data, mountPath: /var/lib/postgresql/data }
            - { name: setup, mountPath: /docker-entrypoint-initdb.d }
            - { name: sockets, mountPath: /var/run/postgresql }
            - { name: scratch, mountPath: /tmp }
      volumes:
        - name: setup
          secret: { secretName: {{ $name }}, items: [{ key: SETUP_SQL, path: setup.sql }] }
        - { name: sockets, emptyDir: {} }
        - { name: scratch, emptyDir: {} }
  {{- include "canopy.volumeClaim" $site.postgres | nindent 2 }}
---
apiVersion: v1
kind: Service
metadata:
  name: {{ $name }}
spec:
  clusterIP: None
  selector: {{- include "canopy.selector" $id | nindent 4 }}
  ports:
    - { name: postgres, port: 5432 }
{{- end }}
{{- end }}
