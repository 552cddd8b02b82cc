# One replica of everything, with PostgreSQL inside Kubernetes. Reach it with kubectl port-forward.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: canopy
resources: [../../base, cluster, cell-1]
images:
  - { name: canopy, newTag: local }
configMapGenerator:
  - name: settings
    behavior: merge
    literals: [CANOPY_EXTERNAL_URL=http://localhost:8080]
patches:
  - target: { kind: HorizontalPodAutoscaler }
    patch: '{ $patch: delete, apiVersion: autoscaling/v2, kind: HorizontalPodAutoscaler, metadata: { name: any } }'
  - target: { kind: Deployment }
    patch: |
      - { op: add, path: /spec/replicas, value: 1 }
      - { op: replace, path: /spec/template/spec/containers/0/resources/requests/cpu, value: 50m }
