apiVersion: apps/v1
kind: Deployment
metadata:
  name: fctsp
spec:
  template:
    spec:
      containers:
        - name: worker
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: fctsp-kafka, key: sasl.jaas.config}
          volumeMounts:
            - name: kafka-ca
              mountPath: /etc/kafka-ca
              readOnly: true
      volumes:
        - name: kafka-ca
          secret:
            secretName: fctsp-kafka
            items:
              - {key: ca.crt, path: ca.crt}
