apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: accountd
resources: [api.yaml, relay.yaml, projector.yaml, metrics.yaml]

# Name the image that you built from the Dockerfile.
images:
  - { name: accountd, newName: registry.example.com/accountd, newTag: 1.2.0 }

# Generated, so that a changed setting rolls the pods. Whatever holds a password belongs in the Secret
# `accountd`, each key of which is a setting too.
configMapGenerator:
  - name: accountd
    literals:
      - HOST=0.0.0.0
      - PORT=8080
      # Remove this to run without Kafka.
      - KAFKA_BROKERS=kafka:9092
