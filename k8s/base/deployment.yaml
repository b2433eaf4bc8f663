apiVersion: apps/v1
kind: Deployment
metadata:
  name: fctsp
spec:
  # No replica count, so that applying this again never undoes an autoscaler's choice.
  template:
    spec:
      automountServiceAccountToken: false
      # Service links would add FCTSP_ and KAFKA_ variables, which the worker reads as settings.
      enableServiceLinks: false
      # A hand-over takes at most 5 s, even with the broker away.
      terminationGracePeriodSeconds: 15
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: fctsp
      containers:
        - name: worker
          image: fctsp:1.0.0
          envFrom:
            - configMapRef:
                name: fctsp
          ports:
            - name: http
              containerPort: 8080
          # A core for each slot. The image gives 65% of the memory to the heap, which fits 100,000 stops.
          resources:
            requests:
              cpu: "2"
              memory: 1Gi
            limits:
              cpu: "2"
              memory: 1Gi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          startupProbe:
            httpGet: {path: /q/health/started, port: http}
            periodSeconds: 1
            failureThreshold: 90
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          volumeMounts:
            # Kafka's compression codecs unpack their libraries here, and a matrix from an HTTP address waits here to be read.
            - name: tmp
              mountPath: /tmp
      volumes:
        - name: tmp
          emptyDir:
            sizeLimit: 1Gi
