# These defaults install an evaluation: one cell, one replica of everything, and bundled servers.
# values-production.yaml shows a production installation.

image:
  repository: canopy
  tag: local
  pullPolicy: IfNotPresent
  pullSecrets: []

# The base of every link that Canopy gives out.
externalUrl: http://localhost:8080

# Further environment variables for every service, such as CANOPY_MAIL_FROM or CANOPY_TRUSTED_PROXIES.
env: {}

# A ConfigMap of the certificates of private authorities, which is mounted at /etc/canopy/authorities.
# A database URL can then name one, as in sslrootcert=/etc/canopy/authorities/postgres.crt.
authoritiesConfigMap: ''

mail:
  # A Secret whose key SMTP_URL names the mail server. By default, the cluster's Secret is used.
  existingSecret: ''

# The cluster and each cell may set `existingSecret`, and may override keys of `postgres` and `nats`.
# `existingSecret` has the keys that deploy/secrets.mjs writes. Without it, the chart generates them.
cluster: {}
cells:
  - name: cell-1

postgres:
  # With your own server, set this to false and give the cluster and each cell a `postgres.existingSecret`.
  bundled: true
  # A Secret with the keys <SERVICE>_DATABASE_URL and <SERVICE>_DATABASE_OWNER_URL.
  existingSecret: ''
  # The port that the network policies open to your own server.
  port: 5432
  image: postgres:17
  storage: 10Gi
  storageClass: ''
  resources:
    requests: { cpu: 100m, memory: 512Mi }
    limits: { memory: 2Gi }

nats:
  # With your own server, set this to false, and give the cluster and each cell a `nats.address`.
  bundled: true
  address: ''
  # The number of nodes, each of which keeps every stream.
  replicas: 1
  image: nats:2.15.1-alpine
  storage: 20Gi
  storageClass: ''
  # Keep this below the limit of memory.
  goMemoryLimit: 800MiB
  resources:
    requests: { cpu: 100m, memory: 256Mi }
    limits: { memory: 1Gi }

natsTls:
  # Encrypts every connection to and between the NATS servers.
  enabled: false
  # A Secret with ca.crt and, for bundled servers, tls.crt and tls.key. Without it, the chart generates one.
  existingSecret: ''

# With `maxReplicas` above `replicas`, a service is scaled by its use of the processor.
services:
  gateway:
    replicas: 1
    resources: { requests: { cpu: 50m, memory: 256Mi }, limits: { memory: 512Mi } }
  identity:
    replicas: 1
    resources: { requests: { cpu: 50m, memory: 192Mi }, limits: { memory: 512Mi } }
  organization:
    replicas: 1
    resources: { requests: { cpu: 50m, memory: 160Mi }, limits: { memory: 384Mi } }
  namespace:
    replicas: 1
    resources: { requests: { cpu: 50m, memory: 256Mi }, limits: { memory: 512Mi } }
  audit:
    replicas: 1
    resources: { requests: { cpu: 50m, memory: 192Mi }, limits: { memory: 384Mi } }
  governance:
    replicas: 1
    resources: { requests: { cpu: 50m, memory: 448Mi }, limits: { memory: 1536Mi } }

# These apply to every pod.
nodeSelector: {}
tolerations: []

doctor:
  schedule: 17 3 * * *

# The host of the Ingress and of the HTTPRoute is that of `externalUrl`.
ingress:
  enabled: false
  className: ''
  annotations: {}
  tlsSecret: ''

httpRoute:
  enabled: false
  # The Gateways to attach to, such as [{ name: public, namespace: gateways }].
  parentRefs: []

networkPolicies:
  enabled: true

# These need the Prometheus Operator.
monitoring:
  podMonitor: false
  prometheusRule: false
  # The labels by which your Prometheus selects both.
  labels: {}
