apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: canopy
  annotations:
    # For security reports of up to 50 MB. Other controllers have settings of their own.
    nginx.ingress.kubernetes.io/proxy-body-size: 52m
spec:
  tls:
    - { hosts: [canopy.example.com], secretName: canopy-tls }
  rules:
    - host: canopy.example.com
      http:
        paths:
          - path: /
            pathType: Prefix
            backend: { service: { name: cluster-gateway, port: { name: http } } }
