apiVersion: v2
name: canopy
description: Organizations, groups, projects and who may do what in them, as a service
type: application
version: 0.2.0
appVersion: 0.2.0
kubeVersion: '>= 1.27.0-0'
