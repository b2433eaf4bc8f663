package org.fctsp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.fctsp.broker.WorkerProcess;
import org.fctsp.files.stops.FileFuzzTargets;
import org.fctsp.testing.FuzzTarget;
import org.fctsp.testing.Requests;
import org.fctsp.testing.Zips;
import org.fctsp.worker.checkpoint.BookmarkFuzzTarget;
import org.fctsp.worker.job.RecordFuzzTargets;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs Jazzer on each reader: briefly and seeded, or with -Dfuzz.seconds=N for that long on each. */
@Tag("tools")
class FuzzIT {
    private static final long SECONDS = Long.getLong("fuzz.seconds", 0);
    private static final String TSPLIB = "NAME: t\nTYPE: TSP\nDIMENSION: 3\n";

    static Stream<Arguments> targets() throws IOException {
        String request = fixture("requests/v1.json");
        String running = fixture("checkpoints/v1-running.txt");
        String finished = fixture("checkpoints/v1-final.txt");
        return Stream.of(
                target(
                        RecordFuzzTargets.class,
                        "request",
                        request,
                        Requests.SQUARE,
                        fixture("requests/v2.json"),
                        fixture("requests/v3.json"),
                        fixture("requests/v3-fleet.json"),
                        fixture("requests/v3-named-costs.json"),
                        "{\"specversion\":\"1.0\",\"data\":" + Requests.SQUARE + "}",
                        Files.readString(Path.of("examples/van.json"))),
                target(
                        RecordFuzzTargets.class,
                        "control",
                        "{\"action\":\"cancel\",\"id\":\"b\",\"why\":\"\u00ed\u00a0\u0080\"}"),
                target(
                        RecordFuzzTargets.class,
                        "event",
                        finished.split("\n", 2)[1],
                        fixture("checkpoints/v1-final-with-day.txt").split("\n", 2)[1],
                        fixture("checkpoints/v1-running-with-fleet.txt").split("\n", 2)[1]),
                target(
                        RecordFuzzTargets.class,
                        "checkpoint",
                        "0:1|" + running + "~0:2|" + finished + "~0:1",
                        "0:1|" + running),
                target(
                        RecordFuzzTargets.class,
                        "headers",
                        "00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01\na=b,c@d=e"),
                target(BookmarkFuzzTarget.class, "bookmark", "fctsp:1:3:141"),
                target(
                        FileFuzzTargets.class,
                        "stops",
                        request,
                        "id;lat;lon;zone\na;52,1;13,1;n\n\"b\";52,2;13,2;\n",
                        "id,where,zone\na,\"52 30 15N, 13.5E\",NA\nb,POINT (13.25 52.125),n\nb,\"[13.25, 52.125]\",n\n",
                        "<gpx><wpt lat='52' lon='13'><name>a</name><type>n</type></wpt><rte><rtept lat='1' lon='2'/></rte></gpx>",
                        "<kml><Folder><name>n</name><Placemark><name>a</name><Point><coordinates>13,52</coordinates></Point></Placemark></Folder></kml>",
                        new String(Zips.of("doc.kml", "<kml/>"), ISO_8859_1),
                        "TYPE: CVRP\nCAPACITY: 9\nDISTANCE: 9\nNODE_COORD_SECTION\n1 0 0\n2 3 0\nDEMAND_SECTION\n1 0\n2 4\nDEPOT_SECTION\n1\n-1\n",
                        "A\nVEHICLE\nNUMBER CAPACITY\n2 9\nCUSTOMER\n0 0 0 0 0 99 0\n1 3 0 4 5 9 1\n",
                        "{'vehicles':[{'id':1,'start':[1,2],'skills':[1],'max_tasks':1},{'id':2,'end':[1,3],'costs':{'fixed':2}}],'jobs':[{'id':1,'location':[2,2],'skills':[1]}]}"
                                .replace('\'', '"'),
                        "{'vehicles':[{'start_index':0,'time_window':[0,9]}],'matrix':[[0,1],[1,0]],'jobs':[{'id':1,'location_index':1,'service':2}]}"
                                .replace('\'', '"'),
                        "{\"type\":\"FeatureCollection\",\"features\":[{\"type\":\"Feature\",\"id\":1,\"properties\":{\"zone\":\"n\"},\"geometry\":{\"type\":\"Point\",\"coordinates\":[13,52]}}]}",
                        TSPLIB
                                + "GTSP_SETS: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 0 4\nGTSP_SET_SECTION\n1 1 2 -1\n2 3 -1\nEOF\n",
                        TSPLIB
                                + "EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2\n3\nEOF\n"),
                target(
                        FileFuzzTargets.class,
                        "fleet",
                        "id,start,departure,finish_by,break,capacity\nx,a,08:00,17:00,30m@12:00-13:00,9\ny,,09:00,,,\n~vehicle,id\nx,b\ny,c\n",
                        "van\nx\n~Route #1: 1 2\n"),
                target(
                        FileFuzzTargets.class,
                        "timedStops",
                        "id,x,y,window,service_min\na,0,0,08:00-10:00,3\nb,1,1,1-3 PM,0:05\n",
                        "id,x,y,earliest,latest,service\na,0,0,2026-03-02T08:00+01:00,930,1h 5m\nb,1,1,8:30 AM,,90\n"),
                target(FileFuzzTargets.class, "workbook", """
        <worksheet><sheetData><row r='1'><c r='A1' t='s'><v>0</v></c><c t='str'><v>xy</v></c><c t='str'><v>latest</v></c></row>
        <row><c><f/><v>7</v></c><c t='inlineStr'><is><t>1, 2</t></is></c><c s='0'><v>0.5</v></c></row></sheetData>
        <mergeCell ref='A2:A3'/></worksheet>~<sst><si><t>id</t></si></sst>
        ~<styleSheet><numFmt numFmtId='1' formatCode='[h]:mm'/><cellXfs><xf numFmtId='1'/></cellXfs></styleSheet>"""),
                target(
                        FileFuzzTargets.class,
                        "matrix",
                        "from,to,time_min\na,b,1\nb,c,2\nc,a,99999\n",
                        "0 1 2\n0 3\n0\n",
                        "[{\"originIndex\":1,\"duration\":\"2s\"},{\"destinationIndex\":2,\"condition\":1}]",
                        "{\"times\":[[0,1,2],[1,0,3],[2,3,0]],\"distances\":[]}",
                        "{\"rows\":[{\"elements\":[{\"status\":\"OK\",\"duration\":{\"value\":1}}]}]}",
                        "{\"sources_to_targets\":[[{\"from_index\":0,\"to_index\":0,\"time\":1}]],\"sources\":[{\"lat\":1,\"lon\":2}]}",
                        ",a,b,c\na,0,1,2\nb,1,0,\nc,2,3.5,0\n",
                        "{\"code\":\"Ok\",\"durations\":[[0,1,2],[1,0,null],[2,3,0]]}"),
                target(
                        FileFuzzTargets.class,
                        "tour",
                        "a\nc\nb\n",
                        "order,id\n1,a\n2,b\n3,c\n",
                        "TYPE: TOUR\nTOUR_SECTION\n1 3 2\n-1\nEOF\n",
                        finished.split("\n", 2)[1]));
    }

    private static String fixture(String name) throws IOException {
        return Files.readString(Path.of("src/test/resources", name));
    }

    private static Arguments target(Class<?> owner, String method, String... seeds) {
        return Arguments.of(method, owner, List.of(seeds));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("targets")
    @Execution(ExecutionMode.CONCURRENT)
    @Timeout(value = 2, unit = TimeUnit.HOURS)
    void noInputBreaksTheReader(String method, Class<?> owner, List<String> seeds, @TempDir Path corpus)
            throws Exception {
        for (int i = 0; i < seeds.size(); i++) {
            Files.writeString(corpus.resolve("seed" + i), seeds.get(i), ISO_8859_1);
        }
        Path findings = Files.createDirectories(Path.of("target/fuzz", method)).toAbsolutePath();
        Path log = findings.resolve("jazzer.log");
        Process jazzer = new ProcessBuilder(
                        WorkerProcess.java(),
                        "-Xmx512m",
                        "-XX:+UseSerialGC",
                        "-ea",
                        SECONDS > 0 ? "-XX:TieredStopAtLevel=4" : "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "-Dfuzz.class=" + owner.getName(),
                        "-Dfuzz.method=" + method,
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + FuzzTarget.class.getName(),
                        "--instrumentation_includes=org.fctsp.**:com.fasterxml.jackson.core.**:de.siegmar.**:io.opentelemetry.api.trace.**",
                        "--instrumentation_excludes=org.fctsp.solver.**",
                        "-seed=" + Long.getLong("fuzz.seed", 1),
                        "-max_len=2048",
                        "-timeout=30",
                        SECONDS > 0 ? "-max_total_time=" + SECONDS : "-runs=10000",
                        corpus.toString())
                .directory(findings.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(jazzer.waitFor(SECONDS + 300, TimeUnit.SECONDS))
                    .as("Jazzer ends")
                    .isTrue();
            assertThat(jazzer.exitValue()).as("Jazzer's status; see " + log).isZero();
            assertThat(Files.readString(log, ISO_8859_1)).containsPattern("Done \\d{4,} runs");
        } finally {
            jazzer.destroyForcibly();
        }
    }
}
