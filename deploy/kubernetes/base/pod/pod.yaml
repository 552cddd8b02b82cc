apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  template:
    metadata:
      labels: { app.kubernetes.io/part-of: canopy }
    spec:
      automountServiceAccountToken: false
      # Kubernetes would otherwise set variables such as CANOPY_PORT from the names of Services.
      enableServiceLinks: false
      securityContext:
        { runAsNonRoot: true, runAsUser: 1000, seccompProfile: { type: RuntimeDefault } }
      containers:
        - name: canopy
          image: canopy
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
