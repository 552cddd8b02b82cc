# What every cell has. A folder such as ../cell-1 gives it a name.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../nats
  - organization.yaml
  - namespace.yaml
  - audit.yaml
  - governance.yaml
components: [../pod]
