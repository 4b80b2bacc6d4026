# Lists every pod for Prometheus, also one that is not ready: that is the one that can say why.
apiVersion: v1
kind: Service
metadata:
  name: accountd-metrics
  labels: { app.kubernetes.io/name: accountd }
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: { app.kubernetes.io/name: accountd }
  ports:
    - { name: http, port: 8080, targetPort: http }
