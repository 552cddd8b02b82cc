apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: nats
spec:
  serviceName: nats-peers
  replicas: 1
  podManagementPolicy: Parallel
  selector:
    matchLabels: { app.kubernetes.io/component: nats }
  template:
    metadata:
      labels: { app.kubernetes.io/component: nats, app.kubernetes.io/part-of: canopy }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 60
      securityContext:
        {
          runAsNonRoot: true,
          runAsUser: 1000,
          fsGroup: 1000,
          seccompProfile: { type: RuntimeDefault },
        }
      containers:
        - name: nats
          image: nats:2.15.1-alpine
          command: [nats-server]
          args: [--config=/etc/nats/$(CONFIGURATION), --addr=0.0.0.0, --http_port=8222]
          env:
            - { name: CONFIGURATION, value: cell.conf }
            - { name: GOMEMLIMIT, value: 800MiB }
            - { name: CANOPY_NATS_STORE, value: '"/data"' }
            - name: CANOPY_NATS_GATEWAY_PASSWORD
              valueFrom: { secretKeyRef: { name: secrets, key: NATS_GATEWAY_PASSWORD } }
            - name: CANOPY_NATS_IDENTITY_PASSWORD
              valueFrom: { secretKeyRef: { name: secrets, key: NATS_IDENTITY_PASSWORD } }
            - name: CANOPY_NATS_ORGANIZATION_PASSWORD
              valueFrom: { secretKeyRef: { name: secrets, key: NATS_ORGANIZATION_PASSWORD } }
            - name: CANOPY_NATS_NAMESPACE_PASSWORD
              valueFrom: { secretKeyRef: { name: secrets, key: NATS_NAMESPACE_PASSWORD } }
            - name: CANOPY_NATS_AUDIT_PASSWORD
              valueFrom: { secretKeyRef: { name: secrets, key: NATS_AUDIT_PASSWORD } }
            - name: CANOPY_NATS_GOVERNANCE_PASSWORD
              valueFrom: { secretKeyRef: { name: secrets, key: NATS_GOVERNANCE_PASSWORD } }
            - name: CANOPY_NATS_SUBSCRIBER_PASSWORD
              valueFrom: { secretKeyRef: { name: secrets, key: NATS_SUBSCRIBER_PASSWORD } }
            - name: PEER_PASSWORD
              valueFrom: { secretKeyRef: { name: secrets, key: NATS_PEER_PASSWORD } }
          ports:
            - { name: clients, containerPort: 4222 }
            - { name: peers, containerPort: 6222 }
            - { name: monitor, containerPort: 8222 }
          # Reading large streams at start can take minutes.
          startupProbe:
            {
              httpGet: { path: '/healthz?js-server-only=true', port: monitor },
              periodSeconds: 5,
              timeoutSeconds: 5,
              failureThreshold: 180,
            }
          livenessProbe:
            { httpGet: { path: '/healthz?js-enabled-only=true', port: monitor }, timeoutSeconds: 5 }
          lifecycle:
            # In lame duck mode, the server hands over its streams and clients, and then stops.
            preStop: { exec: { command: [nats-server, --signal, ldm=1] } }
          readinessProbe:
            { httpGet: { path: '/healthz?js-server-only=true', port: monitor }, periodSeconds: 3 }
          resources:
            requests: { cpu: 100m, memory: 256Mi }
            limits: { memory: 1Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: configuration, mountPath: /etc/nats }
            - { name: data, mountPath: /data }
      volumes:
        - { name: configuration, configMap: { name: nats } }
  volumeClaimTemplates:
    - metadata: { name: data }
      spec:
        accessModes: [ReadWriteOnce]
        resources: { requests: { storage: 20Gi } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: nats
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/component: nats }
---
apiVersion: v1
kind: Service
metadata:
  name: nats
spec:
  selector: { app.kubernetes.io/component: nats }
  ports:
    - { name: clients, port: 4222 }
---
apiVersion: v1
kind: Service
metadata:
  name: nats-peers
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: { app.kubernetes.io/component: nats }
  ports:
    - { name: peers, port: 6222 }
---
# Each site adds its own label to these selectors, so this admits that site's pods alone.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: nats
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: nats }
  policyTypes: [Ingress]
  ingress:
    - from: [{ podSelector: { matchLabels: { app.kubernetes.io/part-of: canopy } } }]
      ports: [{ port: 4222 }]
    - from: [{ podSelector: { matchLabels: { app.kubernetes.io/component: nats } } }]
      ports: [{ port: 6222 }]
