# Not applied. They only make each site refer to its own Secrets, which deploy/secrets.mjs writes.
apiVersion: v1
kind: Secret
metadata:
  name: secrets
  annotations: { config.kubernetes.io/local-config: 'true' }
---
apiVersion: v1
kind: Secret
metadata:
  name: databases
  annotations: { config.kubernetes.io/local-config: 'true' }
