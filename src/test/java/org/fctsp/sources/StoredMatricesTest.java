package org.fctsp.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fctsp.api.Fctsp;
import org.fctsp.api.RequestBuilder;
import org.fctsp.api.Stop;
import org.fctsp.format.Limits;
import org.fctsp.format.Request;
import org.fctsp.problem.Costs;
import org.fctsp.problem.ErrorCode;
import org.fctsp.problem.RequestException;
import org.fctsp.testing.Site;
import org.fctsp.testing.WebServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StoredMatricesTest {
    private static final String HALL = ",dock,A,B\ndock,0,1.5,4\nA,2,0,3\nB,5,,0\n";

    @TempDir
    Path folder;

    private static RequestBuilder picks(String source, String... locations) {
        RequestBuilder builder = Fctsp.request(Limits.DEFAULTS).costs(source);
        IntStream.range(0, locations.length)
                .forEach(line -> builder.stop(Stop.of("line" + line).at(locations[line])));
        return builder;
    }

    private static double[][] costsOf(Request priced) {
        return priced.problem()
                .costs()
                .between(IntStream.range(0, priced.problem().size()).toArray());
    }

    /** Dated back, so that it is not taken to be still being written. */
    private void store(String name, String text) throws IOException {
        Files.setLastModifiedTime(
                Files.writeString(folder.resolve(name), text), FileTime.fromMillis(Math.abs((long) text.hashCode())));
    }

    private Fetching inFolder() {
        return new Fetching(Map.of("FCTSP_MATRICES", folder.toString()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                HALL,
                "Hall 3\nfrom;B;A;dock\nB;0;;5\nA;3;0;2\ndock;4;1,5;0\n",
                "dock\tA\tB\n0\t1.5\t4\n2\t0\t3\n5\tNA\t0\n",
                "dock 0 1.5 4\nA 2 0 3\nB 5 - 0\n",
                "\"dock\",\"A\",\"B\"\ndock,0,1.5,4\nA,2,0,3\nB,5,NA,0\n",
                ",dock,A,B\n0,0,1.5,4\n1,2,0,3\n2,5,NaN,0\n",
                "from,to,cost\ndock,A,1.5\ndock,B,4\nA,dock,2\nA,B,3\nB,dock,5\n"
            })
    void everyLabelledLayoutGivesTheStopsTheirLegs(String text) throws Exception {
        store("hall.csv", text);
        assertThat(costsOf(
                        inFolder().priced(picks("hall", "B", "dock", "A", "B").build())))
                .isDeepEqualTo(new double[][] {
                    {0, 5, Costs.FORBIDDEN, 0}, {4, 0, 1.5, 4}, {3, 2, 0, 3}, {0, 5, Costs.FORBIDDEN, 0}
                });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0,1,2/1,0,3/2,3,0 | no labels",
                "[[0,1],[1,0]] | no labels",
                "id,1,2,3/1,0,5,6/2,5,0,7 | a row and a column",
                ",1,1/1,0,2/1,2,0 | repeated",
                ",1,2/1,0,x/2,2,0 | Line 2",
                ",1,2/1,0,-7/2,2,0 | -7"
            })
    void aBadFileFailsEachJobAndIsReadOnce(String lines, String message) throws Exception {
        store("hall.csv", lines.replace('/', '\n'));
        Fetching fetching = inFolder();
        for (int job = 0; job < 2; job++) {
            RequestException fault = fetching.faultOf(picks("hall", "1", "2").build());
            assertThat(fault.code()).isEqualTo(ErrorCode.INTERNAL);
            assertThat(fault).hasMessageContainingAll("'hall'", message).hasMessageNotContaining(folder.toString());
        }
        assertThat(fetching.failures).hasValue(1);
    }

    @Test
    void aLargeFileKeepsEveryCostExactlyInFourBytesALegWhereItCan() throws Exception {
        int size = 700;
        SplittableRandom random = new SplittableRandom(1);
        String[] labels =
                IntStream.range(0, size).mapToObj(i -> "Gang \u00e4" + i).toArray(String[]::new);
        double[][] costs = new double[size][size];
        StringBuilder text = new StringBuilder("\ufeff," + String.join(",", labels));
        for (int from = 0; from < size; from++) {
            text.append("\r\n").append(labels[from]);
            for (int to = 0; to < size; to++) {
                costs[from][to] =
                        from == to ? 0 : from == 5 ? random.nextDouble(1, 99) : random.nextInt(100, 99_000) / 100.0;
                text.append(',').append(costs[from][to]);
            }
        }
        store("hall.csv", text.toString());
        Fetching fetching = inFolder();
        assertThat(Arrays.deepEquals(
                        costsOf(fetching.priced(picks("hall", labels).build())), costs))
                .isTrue();
        assertThat(fetching.sources.cachedBytes()).isBetween(4L * size * size, 5L * size * size);
    }

    @Test
    void itIsLoadedOnceAndAgainWhenItChanges() throws Exception {
        store("hall.csv", HALL);
        Fetching fetching = inFolder();
        Request request = picks("hall", "dock", "A").build();
        for (int job = 0; job < 3; job++) {
            assertThat(costsOf(fetching.priced(request))[0][1]).isEqualTo(1.5);
        }
        store("hall.csv", HALL.replace("1.5", "2.5"));
        assertThat(costsOf(fetching.priced(request))[0][1]).isEqualTo(2.5);
        assertThat(List.of(fetching.fetches.get(), fetching.hits.get())).containsExactly(2, 2);
        Files.delete(folder.resolve("hall.csv"));
        assertThat(fetching.faultOf(request).code()).isEqualTo(ErrorCode.INVALID_FIELD);
        assertThat(fetching.sources.cachedBytes()).isZero();
    }

    @Test
    void theCacheDropsWhatWasUsedLeastRecentlyAndRefusesWhatCannotFit() throws Exception {
        for (String name : List.of("a", "b", "c")) {
            store(name + ".csv", HALL);
        }
        Fetching fetching =
                new Fetching(Map.of("FCTSP_MATRICES", folder.toString(), "FCTSP_COSTS_CACHE_BYTES", "2000"));
        for (String name : List.of("a", "b", "a", "c", "a", "b")) {
            fetching.priced(picks(name, "A").build());
            assertThat(fetching.sources.cachedBytes()).isLessThanOrEqualTo(2000);
        }
        assertThat(fetching.fetches).hasValue(4);
        Fetching cramped = new Fetching(Map.of("FCTSP_MATRICES", folder.toString(), "FCTSP_COSTS_CACHE_BYTES", "100"));
        assertThat(cramped.faultOf(picks("a", "A").build())).hasMessageContaining("FCTSP_COSTS_CACHE_BYTES");
    }

    @Test
    void aLinkIsFollowedOnlyWithinTheFolder(@TempDir Path outside) throws Exception {
        Files.createDirectory(folder.resolve("..data"));
        store("..data/hall.csv", HALL);
        Files.createSymbolicLink(folder.resolve("hall.csv"), Path.of("..data/hall.csv"));
        Files.createSymbolicLink(folder.resolve("out.csv"), Files.writeString(outside.resolve("other.csv"), HALL));
        assertThat(costsOf(inFolder().priced(picks("hall", "dock", "A").build()))[0][1])
                .isEqualTo(1.5);
        assertThat(inFolder().faultOf(picks("out", "A").build())).hasMessageContaining("There is no source 'out'");
    }

    @Test
    void anUnknownLocationIsNamed() throws Exception {
        store("hall.csv", HALL);
        RequestException fault = inFolder().faultOf(picks("hall", "A", "Z-9").build());
        assertThat(fault.path()).isEqualTo("/stops/1/location");
        assertThat(fault).hasMessageContainingAll("'Z-9'", "'line1'");
    }

    @Test
    void timesGoByTheFilesUnitOrElseByASpeed() throws Exception {
        store("minutes.csv", "from,to,duration_min\nA,B,2\nB,A,3\n");
        store("metres.csv", "from,to,distance_m\nA,B,20\nB,A,30\n");
        Function<String, RequestBuilder> timed =
                source -> picks(source, "A", "B").start("line0").finishBy(1000);
        assertThat(inFolder().priced(timed.apply("minutes").build()).problem().duration(0, 1))
                .isCloseTo(120, within(1e-9));
        assertThat(inFolder()
                        .priced(timed.apply("metres").speed(2).build())
                        .problem()
                        .duration(0, 1))
                .isEqualTo(10);
        assertThat(inFolder().faultOf(timed.apply("metres").build()).path()).isEqualTo("/speed");
    }

    @Test
    void anAddressIsAskedOnlyWhetherItsFileHasChanged() throws Exception {
        AtomicReference<String> text = new AtomicReference<>(HALL);
        try (WebServer server = new WebServer(call -> {
            String tag = "\"" + text.get().hashCode() + "\"";
            if (!call.uri().toString().equals("/base/hall%203.tsv?sig=key")) {
                return WebServer.Reply.of(404, "");
            }
            return tag.equals(call.header("If-None-Match"))
                    ? WebServer.Reply.of(304, "")
                    : new WebServer.Reply(200, text.get(), Map.of("ETag", tag));
        })) {
            Fetching fetching = new Fetching(
                    Map.of("FCTSP_MATRICES", server.url().replace("//", "//user:word@") + "/base/?sig=key"));
            Request request = picks("hall 3", "dock", "A").build();
            Site.await("a second look")
                    .until(() -> costsOf(fetching.priced(request))[0][1] == 1.5
                            && server.calls().stream().anyMatch(call -> call.header("If-None-Match") != null));
            assertThat(fetching.fetches).hasValue(1);
            text.set(HALL.replace("1.5", "2.5"));
            Site.await("the new costs").until(() -> costsOf(fetching.priced(request))[0][1] == 2.5);
            assertThat(server.calls()).map(call -> call.header("Authorization")).containsOnly("Basic dXNlcjp3b3Jk");
            assertThat(fetching.faultOf(picks("other", "A").build()).code()).isEqualTo(ErrorCode.INVALID_FIELD);
        }
    }

    @Test
    void aRedirectIsNotFollowedAndAnOutageIsRetriedAndThenNamed() throws Exception {
        try (WebServer elsewhere = new WebServer(call -> WebServer.Reply.ok(HALL));
                WebServer server = new WebServer(
                        call -> new WebServer.Reply(302, "", Map.of("Location", elsewhere.url() + "/hall.csv")))) {
            Fetching fetching = new Fetching(Map.of("FCTSP_MATRICES", server.url()));
            Request request = picks("hall", "dock", "A").build();
            assertThat(fetching.faultOf(request))
                    .hasMessage("The source 'hall' could not be read: it answered HTTP 302.");
            assertThat(elsewhere.calls()).isEmpty();
            server.answerWith(WebServer::hang);
            assertThat(new Fetching(Map.of("FCTSP_MATRICES", server.url())).faultOf(request))
                    .hasMessageEndingWith("it did not answer in time.");
            server.answerWith(
                    call -> fetching.failures.get() < 3 ? WebServer.Reply.of(503, "") : WebServer.Reply.ok(HALL));
            assertThat(costsOf(fetching.priced(request))[0][1]).isEqualTo(1.5);
        }
    }

    @Test
    void aLargeFileWithAStrayByteFarDownIsRefusedAndNotGarbled() throws IOException {
        String legs = "from,to,cost\n" + "a,b,1\nb,a,1\n".repeat(200_000) + "a,S\u00fcd,1\n";
        Files.setLastModifiedTime(
                Files.write(folder.resolve("hall.csv"), legs.getBytes(StandardCharsets.ISO_8859_1)),
                FileTime.fromMillis(1));
        assertThat(inFolder().faultOf(picks("hall", "a", "b").build())).hasMessageContaining("not UTF-8");
    }

    @Test
    void aFileThatIsRolledBackIsReadAgainThoughItHasNoETag() throws Exception {
        AtomicReference<WebServer.Reply> file = new AtomicReference<>(
                new WebServer.Reply(200, HALL, Map.of("Last-Modified", "Tue, 02 Jan 2024 08:00:00 GMT")));
        try (WebServer server = new WebServer(
                call -> call.header("If-Modified-Since") == null ? file.get() : WebServer.Reply.of(304, ""))) {
            Fetching fetching = new Fetching(Map.of("FCTSP_MATRICES", server.url()));
            Request request = picks("hall", "dock", "A").build();
            Site.await("a second look")
                    .until(() -> costsOf(fetching.priced(request))[0][1] == 1.5
                            && server.calls().size() > 1);
            assertThat(server.calls()).map(WebServer.Call::method).containsExactly("GET", "HEAD");

            file.set(new WebServer.Reply(
                    200, HALL.replace("1.5", "2.5"), Map.of("Last-Modified", "Mon, 01 Jan 2024 08:00:00 GMT")));

            Site.await("the older costs").until(() -> costsOf(fetching.priced(request))[0][1] == 2.5);
        }
    }

    @Test
    void aFileThatIsSentPackedIsUnpacked() throws Exception {
        try (WebServer server =
                new WebServer(call -> new WebServer.Reply(200, HALL, Map.of("Content-Encoding", "gzip")))) {
            assertThat(costsOf(new Fetching(Map.of("FCTSP_MATRICES", server.url()))
                            .priced(picks("hall", "dock", "A").build()))[0][1])
                    .isEqualTo(1.5);
        }
    }
}
