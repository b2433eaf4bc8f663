apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: fctsp-kafka
spec:
  secretTargetRef:
    - {parameter: username, name: fctsp-kafka, key: username}
    - {parameter: password, name: fctsp-kafka, key: password}
    - {parameter: ca, name: fctsp-kafka, key: ca.crt}
