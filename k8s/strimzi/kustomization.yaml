apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
# The topics and the worker's user. Apply this by itself, so that they outlive any deployment.
# The namespace that Strimzi's topic and user operators watch, and the name of its cluster:
namespace: kafka
labels:
  - pairs:
      strimzi.io/cluster: kafka
# Keeps Argo CD and Flux from pruning them.
commonAnnotations:
  argocd.argoproj.io/sync-options: Prune=false,Delete=false
  kustomize.toolkit.fluxcd.io/prune: disabled
resources:
  - topics.yaml
  - user.yaml
# For exactly-once delivery, add:
# components: [exactly-once]
