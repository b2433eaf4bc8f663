package org.fctsp.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.security.auth.callback.Callback;
import javax.security.auth.login.AppConfigurationEntry;
import org.apache.kafka.common.security.auth.AuthenticateCallbackHandler;
import org.apache.kafka.common.security.oauthbearer.OAuthBearerValidatorCallback;
import org.apache.kafka.common.security.oauthbearer.internals.secured.BasicOAuthBearerToken;
import org.fctsp.broker.LocalBroker;
import org.fctsp.broker.Ports;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.format.Limits;
import org.fctsp.testing.Outcome;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Site;
import org.fctsp.testing.WebServer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** SASL/OAUTHBEARER, with a real broker that takes the tokens of this test's own issuers. */
@Tag("faults")
class TokenLoginIT {
    private static final String MODULE = "org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginModule required";
    private static final String SECRET = "only-for-this-test";
    private static final String AWS_KEY = "ONLYFORTHISTEST";
    private static final String JWT = encoded("{\"alg\":\"RS256\"}") + "."
            + encoded("{\"sub\":\"worker\",\"iat\":1700000000,\"exp\":4000000000}") + "." + encoded("signature");

    /** The broker makes it by name. An IAM token is a signed address, in Base64. */
    public static final class Validator implements AuthenticateCallbackHandler {
        @Override
        public void handle(Callback[] callbacks) {
            for (Callback callback : callbacks) {
                if (callback instanceof OAuthBearerValidatorCallback login) {
                    String token = login.tokenValue();
                    if (token.equals(JWT)
                            || new String(Base64.getUrlDecoder().decode(token), UTF_8).contains(AWS_KEY)) {
                        login.token(new BasicOAuthBearerToken(token, Set.of(), 4_000_000_000_000L, "worker", 0L));
                    } else {
                        login.error("invalid_token", null, null);
                    }
                }
            }
        }

        @Override
        public void configure(Map<String, ?> configs, String mechanism, List<AppConfigurationEntry> entries) {}

        @Override
        public void close() {}
    }

    private static String encoded(String text) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(text.getBytes(UTF_8));
    }

    @Test
    void theWorkerAndTheCommandsGetTheirTokensFromAnEndpoint(@TempDir Path folder) throws Exception {
        String credentials = "Basic " + Base64.getEncoder().encodeToString(("fctsp:" + SECRET).getBytes(UTF_8));
        try (WebServer issuer = new WebServer(call -> credentials.equals(call.header("Authorization"))
                ? WebServer.Reply.ok("{\"access_token\":\"" + JWT + "\"}")
                : WebServer.Reply.of(401, "{}"))) {
            solveWith(
                    folder,
                    WorkerProcess.home(),
                    Site.worker("-Xmx320m"),
                    Map.of(),
                    Map.of(
                            "sasl.login.callback.handler.class",
                            "org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginCallbackHandler",
                            "sasl.oauthbearer.token.endpoint.url",
                            issuer.url() + "/token",
                            "sasl.oauthbearer.client.credentials.client.id",
                            "fctsp",
                            "sasl.oauthbearer.client.credentials.client.secret",
                            SECRET));
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "fctsp.msk", matches = ".+", disabledReason = "It needs a build with -Pmsk-iam")
    void aBuildForMskSignsItsLoginWithIam(@TempDir Path folder) throws Exception {
        Path home = Path.of(System.getProperty("fctsp.msk"));
        Map<String, String> aws = Map.of(
                "AWS_ACCESS_KEY_ID",
                AWS_KEY,
                "AWS_SECRET_ACCESS_KEY",
                SECRET,
                "AWS_REGION",
                "eu-west-1",
                "AWS_EC2_METADATA_DISABLED",
                "true");
        String handler = "software.amazon.msk.auth.iam.IAMOAuthBearerLoginCallbackHandler";
        solveWith(
                folder,
                home,
                List.of(home.resolve("bin/fctsp").toString(), "worker"),
                aws,
                Map.of("sasl.login.callback.handler.class", handler));
    }

    private static void solveWith(
            Path folder, Path home, List<String> command, Map<String, String> variables, Map<String, String> login)
            throws Exception {
        String secured = "127.0.0.1:" + Ports.free();
        Map<String, String> listener = Map.of(
                "listeners",
                "SASL_PLAINTEXT://" + secured,
                "listener.security.protocol.map",
                "CONTROLLER:PLAINTEXT,PLAINTEXT:PLAINTEXT,SASL_PLAINTEXT:SASL_PLAINTEXT",
                "sasl.enabled.mechanisms",
                "OAUTHBEARER",
                "listener.name.sasl_plaintext.oauthbearer.sasl.jaas.config",
                MODULE + ";",
                "listener.name.sasl_plaintext.oauthbearer.sasl.server.callback.handler.class",
                Validator.class.getName());
        Map<String, String> client = new HashMap<>(login);
        client.putAll(Map.of(
                "bootstrap.servers",
                secured,
                "security.protocol",
                "SASL_PLAINTEXT",
                "sasl.mechanism",
                "OAUTHBEARER",
                "sasl.jaas.config",
                MODULE + ";"));
        try (LocalBroker broker = new LocalBroker(Ports.free(), folder.resolve("kafka"), listener);
                Site site = new Site(broker.bootstrap())) {
            site.environment.putAll(variables);
            client.forEach((name, value) -> site.environment.put("KAFKA_" + Limits.variable(name), value));
            WorkerProcess worker = site.launch(command, "FCTSP_DELIVERY=exactly-once");
            worker.awaitReady();
            Path config = Files.write(
                    folder.resolve("client.properties"),
                    client.entrySet().stream().map(Object::toString).toList());
            Path request = Files.write(folder.resolve("request.json"), Requests.square());
            Outcome submitted = site.begin(home, "submit", request.toString(), "--client-config", config.toString())
                    .get();
            assertThat(submitted.succeeded().out()).contains("cost: 14");
            assertThat(worker.log()).doesNotContain(SECRET, JWT);
        }
    }
}
