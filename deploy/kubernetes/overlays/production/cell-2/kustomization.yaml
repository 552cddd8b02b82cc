apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namePrefix: cell-2-
labels:
  - pairs: { canopy/site: cell-2 }
    includeSelectors: true
resources: [../../../base/cell]
