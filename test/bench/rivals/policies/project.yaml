apiVersion: api.cerbos.dev/v1
resourcePolicy:
  resource: project
  version: default
  rules:
    - actions: [push_code]
      effect: EFFECT_ALLOW
      roles: [developer, maintainer, owner]
