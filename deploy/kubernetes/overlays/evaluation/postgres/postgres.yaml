apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: postgres
spec:
  serviceName: postgres
  replicas: 1
  selector:
    matchLabels: { app.kubernetes.io/component: postgres }
  template:
    metadata:
      labels: { app.kubernetes.io/component: postgres, app.kubernetes.io/part-of: canopy }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        {
          runAsNonRoot: true,
          runAsUser: 999,
          fsGroup: 999,
          seccompProfile: { type: RuntimeDefault },
        }
      containers:
        - name: postgres
          image: postgres:17
          args:
            [
              --shared_buffers=256MB,
              --work_mem=16MB,
              --random_page_cost=1.1,
              --log_error_verbosity=terse,
            ]
          env:
            - { name: PGDATA, value: /var/lib/postgresql/data/canopy }
            - name: POSTGRES_PASSWORD
              valueFrom: { secretKeyRef: { name: postgres, key: PASSWORD } }
          ports:
            - { name: postgres, containerPort: 5432 }
          readinessProbe: { exec: { command: [pg_isready, --host=127.0.0.1] }, periodSeconds: 3 }
          resources:
            requests: { cpu: 100m, memory: 512Mi }
            limits: { memory: 2Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: data, mountPath: /var/lib/postgresql/data }
            - { name: setup, mountPath: /docker-entrypoint-initdb.d }
            - { name: sockets, mountPath: /var/run/postgresql }
            - { name: scratch, mountPath: /tmp }
      volumes:
        - name: setup
          secret: { secretName: postgres, items: [{ key: SETUP_SQL, path: setup.sql }] }
        - { name: sockets, emptyDir: {} }
        - { name: scratch, emptyDir: {} }
  volumeClaimTemplates:
    - metadata: { name: data }
      spec:
        accessModes: [ReadWriteOnce]
        resources: { requests: { storage: 10Gi } }
---
apiVersion: v1
kind: Service
metadata:
  name: postgres
spec:
  clusterIP: None
  selector: { app.kubernetes.io/component: postgres }
  ports:
    - { name: postgres, port: 5432 }
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: postgres
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: postgres }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector: { matchLabels: { app.kubernetes.io/part-of: canopy } }
        - podSelector:
            {
              matchExpressions:
                [{ key: app.kubernetes.io/component, operator: In, values: [doctor] }],
            }
      ports: [{ port: 5432 }]
---
# Not applied: see base/pod/secrets.yaml.
apiVersion: v1
kind: Secret
metadata:
  name: postgres
  annotations: { config.kubernetes.io/local-config: 'true' }
