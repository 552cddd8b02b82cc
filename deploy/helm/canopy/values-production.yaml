# Two cells, managed PostgreSQL, and three NATS nodes for the cluster and for each cell.
image: { repository: registry.example.com/canopy, tag: 0.2.0 }
externalUrl: https://canopy.example.com
env:
  CANOPY_MAIL_FROM: Canopy <canopy@example.com>
  # The range of the ingress controller's pods.
  CANOPY_TRUSTED_PROXIES: 10.0.0.0/8

# These are the Secrets that deploy/secrets.mjs writes.
cluster: { existingSecret: cluster-secrets, postgres: { existingSecret: cluster-databases } }
cells:
  - { name: cell-1, existingSecret: cell-1-secrets, postgres: { existingSecret: cell-1-databases } }
  - { name: cell-2, existingSecret: cell-2-secrets, postgres: { existingSecret: cell-2-databases } }
postgres: { bundled: false }
nats: { replicas: 3 }
natsTls: { enabled: true }

services:
  gateway: { replicas: 2, maxReplicas: 12, resources: { requests: { cpu: 700m } } }
  identity: { replicas: 2, resources: { requests: { cpu: 200m } } }
  organization: { replicas: 2, resources: { requests: { cpu: 100m } } }
  namespace: { replicas: 2, maxReplicas: 4, resources: { requests: { cpu: 500m } } }
  audit: { replicas: 2, resources: { requests: { cpu: 100m } } }
  governance: { replicas: 2, resources: { requests: { cpu: 100m } } }

ingress: { enabled: true, className: traefik, tlsSecret: canopy-tls }
