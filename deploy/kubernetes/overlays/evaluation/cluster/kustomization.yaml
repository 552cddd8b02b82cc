apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namePrefix: cluster-
labels:
  - pairs: { canopy/site: cluster }
    includeSelectors: true
resources: [../postgres]
