apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namePrefix: cluster-
labels:
  - pairs: { canopy/site: cluster }
    includeSelectors: true
resources: [../nats, gateway.yaml, identity.yaml, doctor.yaml]
components: [../pod]
patches:
  - patch: |
      apiVersion: apps/v1
      kind: StatefulSet
      metadata: { name: nats }
      spec:
        # The cluster's bus keeps no streams.
        volumeClaimTemplates: []
        template:
          spec:
            containers:
              - name: nats
                env: [{ name: CONFIGURATION, value: cluster.conf }]
            volumes: [{ name: data, emptyDir: {} }]
