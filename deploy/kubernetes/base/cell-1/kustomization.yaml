apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namePrefix: cell-1-
labels:
  - pairs: { canopy/site: cell-1 }
    includeSelectors: true
resources: [../cell]
