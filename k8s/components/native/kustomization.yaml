apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
# The image of deploy/Dockerfile.native.
images:
  - name: fctsp
    newTag: 1.0.0-native
