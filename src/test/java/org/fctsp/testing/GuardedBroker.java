package org.fctsp.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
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
import org.fctsp.kafka.TopicNames;
import org.fctsp.kafka.TopicSetup;

/**
 * A broker with its authorizer on. Tests use the plain port and may do anything. Workers log in by one of several
 * routes, each with its own user and its own proxy, so that one worker can be cut off or denied.
 */
public final class GuardedBroker implements AutoCloseable {
    public static final int ROUTES = 4;
    private static final String MODULE = "org.apache.kafka.common.security.plain.PlainLoginModule required";

    private final int port = Ports.free();
    private final Path data;
    private final Map<String, String> config = new HashMap<>();
    private final List<CuttableProxy> proxies = new ArrayList<>();
    private LocalBroker broker;

    public GuardedBroker(Path data) throws IOException {
        this.data = data;
        config.putAll(Map.of(
                "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users", "User:ANONYMOUS",
                "advertised.listeners", "PLAINTEXT://127.0.0.1:" + port,
                "listener.security.protocol.map", "CONTROLLER:PLAINTEXT,PLAINTEXT:PLAINTEXT",
                "sasl.enabled.mechanisms", "PLAIN"));
        for (int route = 0; route < ROUTES; route++) {
            int listener = Ports.free();
            proxies.add(new CuttableProxy(listener));
            addTo("listeners", "ROUTE" + route + "://127.0.0.1:" + listener);
            addTo(
                    "advertised.listeners",
                    "ROUTE" + route + "://127.0.0.1:" + proxy(route).port());
            addTo("listener.security.protocol.map", "ROUTE" + route + ":SASL_PLAINTEXT");
            addTo(
                    "listener.name.route" + route + ".plain.sasl.jaas.config",
                    MODULE + " user_worker" + route + "=\"only-for-tests\";");
        }
        broker = new LocalBroker(port, data, config);
    }

    private void addTo(String setting, String value) {
        config.merge(setting, value, (list, next) -> list + "," + next);
    }

    public void restart() throws IOException {
        broker.close();
        broker = new LocalBroker(port, data, config);
    }

    public CuttableProxy proxy(int route) {
        return proxies.get(route);
    }

    /** Makes the site's next workers take this route. */
    public void route(Site site, int route) {
        site.environment.putAll(Map.of(
                "KAFKA_BOOTSTRAP_SERVERS",
                "127.0.0.1:" + proxy(route).port(),
                "KAFKA_SECURITY_PROTOCOL",
                "SASL_PLAINTEXT",
                "KAFKA_SASL_MECHANISM",
                "PLAIN",
                "KAFKA_SASL_JAAS_CONFIG",
                MODULE + " username=\"worker" + route + "\" password=\"only-for-tests\";"));
    }

    /** A site whose workers have the least rights that docs/configuration.md lists. */
    public Site site() throws InterruptedException {
        Site site = siteWithNoRights(true);
        TopicNames topics = site.topics;
        for (String topic : List.of(topics.requests(), topics.control(), topics.checkpoints())) {
            grant(site, right(ResourceType.TOPIC, topic, AclOperation.READ));
        }
        for (String topic : List.of(topics.results(), topics.deadLetters(), topics.checkpoints())) {
            grant(site, right(ResourceType.TOPIC, topic, AclOperation.WRITE));
        }
        grant(site, right(ResourceType.GROUP, site.group, AclOperation.READ));
        return site;
    }

    public Site siteWithNoRights(boolean ownTopics) throws InterruptedException {
        Site site = new Site(broker.bootstrap(), ownTopics);
        route(site, 0);
        return site;
    }

    public static AclBinding right(ResourceType type, String name, AclOperation operation) {
        return new AclBinding(
                new ResourcePattern(
                        type, name, type == ResourceType.TRANSACTIONAL_ID ? PatternType.PREFIXED : PatternType.LITERAL),
                new AccessControlEntry("User:*", "*", operation, AclPermissionType.ALLOW));
    }

    /** Granting this takes one route's right to write to the topic away. */
    public static AclBinding denial(int route, String topic) {
        return new AclBinding(
                new ResourcePattern(ResourceType.TOPIC, topic, PatternType.LITERAL),
                new AccessControlEntry("User:worker" + route, "*", AclOperation.WRITE, AclPermissionType.DENY));
    }

    public static void allowTransactions(Site site) throws InterruptedException {
        grant(site, right(ResourceType.TRANSACTIONAL_ID, site.group + "/", AclOperation.WRITE));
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
        proxies.forEach(CuttableProxy::close);
        broker.close();
    }
}
