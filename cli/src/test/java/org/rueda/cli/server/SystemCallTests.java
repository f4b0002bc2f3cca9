package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.journal.store.Durability;

/** Runs a server under strace. The journal's own trace shows that a sync covers its bytes; this, when it comes. */
@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SystemCallTests {
    private static final int ORDERS = 20;

    @TempDir
    Path folder;

    @Test
    void aSyncStandsBetweenEachOrderAndItsReport() throws Exception {
        assertThat(calls(Durability.SYNC)).matches("(sync )*(order (sync )+report (sync )*){" + ORDERS + "}");
    }

    @Test
    void theTraceShowsAServerThatDoesNotSync() throws Exception {
        assertThat(calls(Durability.OS)).contains("order report ".repeat(ORDERS));
    }

    /** The reads of orders, the syncs of the journal and the writes of reports, in the order that they were made. */
    private String calls(Durability durability) throws Exception {
        Path trace = folder.resolve("trace");
        assumeTrue(canTrace(trace), "strace is not installed, or may not trace here");
        ProcessBuilder traced = ServerProcess.command(folder, durability, TestMarket.START);
        String strace = "strace -f -y --seccomp-bpf --successful-only --trace=read,write,msync,fdatasync -o";
        traced.command().add(0, trace.toString());
        traced.command().addAll(0, List.of(strace.split(" ")));
        try (ServerProcess server = new ServerProcess(traced);
                RawClient client = new RawClient(server.address(), "alfa")) {
            client.logon(true);
            for (int i = 0; i < ORDERS; i++) {
                client.enter(RawClient.order("o" + i, "A1", 1, 1, "5"));
            }
            server.stop();
        }
        return Files.readAllLines(trace).stream().map(SystemCallTests::name).collect(Collectors.joining());
    }

    private static String name(String call) {
        if (call.matches("\\d+ +(fdatasync\\(.*\\.cq4>|msync\\(.*MS_SYNC).*")) {
            return "sync ";
        }
        return call.contains("35=D") ? "order " : call.contains("35=8") ? "report " : "";
    }

    private static boolean canTrace(Path output) throws InterruptedException {
        try {
            return new ProcessBuilder("strace", "--output=" + output, "true")
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException e) {
            return false;
        }
    }
}
