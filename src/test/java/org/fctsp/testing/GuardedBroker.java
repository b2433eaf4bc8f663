package org.fctsp.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.fctsp.broker.LocalBroker;
import org.fctsp.broker.Ports;
import org.fctsp.worker.kafka.TopicSetup;
import org.fctsp.worker.kafka.Topics;

/** A broker with its authorizer on. Tests use the plain port and may do anything; workers log in on another. */
public final class GuardedBroker implements AutoCloseable {
    private static final String MODULE = "org.apache.kafka.common.security.plain.PlainLoginModule required";
    private static final String WORKER = "User:worker";

    private final int workersPort;
    private final LocalBroker broker;

    public GuardedBroker(Path data) throws IOException {

        workersPort = Ports.free();
        Map<String, String> config = Map.of(
                "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users", "User:ANONYMOUS",
                "listeners", "SASL_PLAINTEXT://127.0.0.1:" + workersPort,
                "listener.security.protocol.map",
                        "CONTROLLER:PLAINTEXT,PLAINTEXT:PLAINTEXT,SASL_PLAINTEXT:SASL_PLAINTEXT",
                "sasl.enabled.mechanisms", "PLAIN",
                "listener.name.sasl_plaintext.plain.sasl.jaas.config", MODULE + " user_worker=\"only-for-tests\";");
        broker = new LocalBroker(Ports.free(), data, config);
    }

    /** A site whose workers have the least rights that docs/configuration.md lists. */
    public Site site() throws InterruptedException {
        Site site = new Site(broker.bootstrap());
        site.environment.putAll(Map.of(
                "KAFKA_BOOTSTRAP_SERVERS",
                "127.0.0.1:" + workersPort,
                "KAFKA_SECURITY_PROTOCOL",
                "SASL_PLAINTEXT",
                "KAFKA_SASL_MECHANISM",
                "PLAIN",
                "KAFKA_SASL_JAAS_CONFIG",
                MODULE + " username=\"worker\" password=\"only-for-tests\";"));
        Topics topics = site.topics;
        for (String topic : List.of(topics.requests(), topics.control(), topics.checkpoints())) {
            grant(site, right(ResourceType.TOPIC, topic, AclOperation.READ));
        }
        for (String topic : List.of(topics.results(), topics.deadLetters(), topics.checkpoints())) {
            grant(site, right(ResourceType.TOPIC, topic, AclOperation.WRITE));
        }
        grant(site, right(ResourceType.GROUP, site.group, AclOperation.READ));
        return site;
    }

    public static AclBinding right(ResourceType type, String name, AclOperation operation) {
        return new AclBinding(
                new ResourcePattern(
                        type, name, type == ResourceType.TRANSACTIONAL_ID ? PatternType.PREFIXED : PatternType.LITERAL),
                new AccessControlEntry(WORKER, "*", operation, AclPermissionType.ALLOW));
    }

    public static void grant(Site site, AclBinding right) throws InterruptedException {
        TopicSetup.get(site.admin.createAcls(List.of(right)).all());
        Site.await("the right").until(() -> has(site, right));
    }

    public static void withdraw(Site site, AclBinding right) throws InterruptedException {
        TopicSetup.get(site.admin.deleteAcls(List.of(right.toFilter())).all());
        Site.await("the right's removal").until(() -> !has(site, right));
    }

    private static boolean has(Site site, AclBinding right) throws InterruptedException {
        return !TopicSetup.get(site.admin.describeAcls(right.toFilter()).values())
                .isEmpty();
    }

    @Override
    public void close() {
        broker.close();
    }
}
