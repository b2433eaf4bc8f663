apiVersion: apps/v1
kind: Deployment
metadata:
  name: fctsp
spec:
  template:
    spec:
      containers:
        - name: worker
          volumeMounts:
            - name: matrices
              mountPath: /matrices
              readOnly: true
      volumes:
        - name: matrices
          persistentVolumeClaim:
            claimName: fctsp-matrices
            readOnly: true
