# What all of Canopy's own pods have in common.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [secrets.yaml]
patches:
  - { path: pod.yaml, target: { kind: Deployment } }
  - path: migration.yaml
    target: { kind: Deployment, name: identity|organization|namespace|audit|governance }
  - { path: service.yaml, target: { kind: Deployment } }
