# The cluster and one cell, each with a single NATS server. PostgreSQL is whatever the Secrets name.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: canopy
resources: [cluster, cell-1, network.yaml]
configMapGenerator:
  - name: settings
    literals:
      - CANOPY_HOST=0.0.0.0
      - CANOPY_PROBE_PORT=9090
