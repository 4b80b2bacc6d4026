import java.util.Map;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;

/** Refuses compression.type, as some hosted brokers do. */
public class HostedPolicy implements CreateTopicPolicy {
  public void validate(RequestMetadata request) {
    if (!request.topic().startsWith("__") && request.configs().containsKey("compression.type"))
      throw new PolicyViolationException("Config property 'compression.type' is not allowed");
  }

  public void configure(Map<String, ?> settings) {}

  public void close() {}
}
