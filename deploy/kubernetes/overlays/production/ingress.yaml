apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: canopy
spec:
  # Name your controller's class. It must accept bodies of 52 MB and wait two minutes for an answer.
  ingressClassName: traefik
  tls:
    - { hosts: [canopy.example.com], secretName: canopy-tls }
  rules:
    - host: canopy.example.com
      http:
        paths:
          - path: /
            pathType: Prefix
            backend: { service: { name: cluster-gateway, port: { name: http } } }
