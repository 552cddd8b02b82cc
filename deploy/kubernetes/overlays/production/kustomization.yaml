# Two cells, managed PostgreSQL, and three NATS nodes at each site. Set the image and the host.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: canopy
resources: [../../base, cell-2, ingress.yaml]
images:
  - { name: canopy, newName: registry.example.com/canopy, newTag: 0.2.0 }
configMapGenerator:
  - name: settings
    behavior: merge
    literals:
      - CANOPY_EXTERNAL_URL=https://canopy.example.com
      - CANOPY_MAIL_FROM=Canopy <canopy@example.com>
      # The range of the ingress controller's pods.
      - CANOPY_TRUSTED_PROXIES=10.0.0.0/8
      - CANOPY_STREAM_REPLICAS=3
patches:
  - path: cells.yaml
  - { path: three-nodes.yaml, target: { kind: StatefulSet, name: .*nats } }
  # NATS clusters that release 0.1.0 has used keep their streams only with this file. Remove this patch
  # for a new installation, so that subscribers get an account of their own: see docs/operate/nats.md.
  - target: { kind: StatefulSet, name: cell-.*-nats }
    patch: |
      apiVersion: apps/v1
      kind: StatefulSet
      metadata: { name: any }
      spec:
        template:
          spec:
            containers: [{ name: nats, env: [{ name: CONFIGURATION, value: cell-one-account.conf }] }]
