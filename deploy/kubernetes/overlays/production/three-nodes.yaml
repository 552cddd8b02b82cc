apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: any
spec:
  replicas: 3
  template:
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: DoNotSchedule
          labelSelector: { matchLabels: { app.kubernetes.io/component: nats } }
          matchLabelKeys: [canopy/site]
      containers:
        - name: nats
          args:
            - --config=/etc/nats/$(CONFIGURATION)
            - --addr=0.0.0.0
            - --http_port=8222
            - --name=$(POD)
            - --cluster_name=$(SITE)
            - --cluster=nats://peer:$(PEER_PASSWORD)@0.0.0.0:6222
            - --routes=$(PEER)-0.$(PEERS),$(PEER)-1.$(PEERS),$(PEER)-2.$(PEERS)
            # Clients come back through the Service, which knows which nodes are ready.
            - --no_advertise
          env:
            - name: POD
              valueFrom: { fieldRef: { fieldPath: metadata.name } }
            - name: SITE
              valueFrom: { fieldRef: { fieldPath: "metadata.labels['canopy/site']" } }
            - name: PEER_PASSWORD
            - name: PEER
              value: nats://peer:$(PEER_PASSWORD)@$(SITE)-nats
            - name: PEERS
              value: $(SITE)-nats-peers:6222
