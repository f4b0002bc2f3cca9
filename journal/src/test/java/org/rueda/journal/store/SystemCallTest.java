package org.rueda.journal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs a writer under strace, and holds each reply against what the kernel had been told to sync by then. */
class SystemCallTest {
    private static final long CHUNK_BYTES = 16 << 20;
    private static final Pattern CALL = Pattern.compile("(\\w+)\\((.*)\\) += (\\w+).*");
    private static final Pattern SEGMENT = Pattern.compile("/(\\d{8}F\\.cq4)");

    @TempDir
    Path scratch;

    /** The traced process. Small batches lie across Chronicle's first chunk boundary, and then it rolls. */
    public static void main(String[] arguments) {
        Disk disk = Histories.rollingAt(CHUNK_BYTES + 200_000);
        Durability durability = Durability.valueOf(arguments[1]);
        List<byte[]> small = Histories.records(1, 20, 200);
        List<byte[]> large = Histories.records(2, 500, 2000);
        try (JournalWriter writer = JournalWriter.open(Path.of(arguments[0]), durability, disk, 0, (n, b, at) -> {})) {
            long bytes = 0;
            while (bytes < CHUNK_BYTES + 400_000) {
                List<byte[]> batch = bytes < CHUNK_BYTES - 600_000 ? large : small;
                Histories.append(writer, batch);
                writer.sync();
                System.out.println("reply " + writer.records());
                bytes += Histories.joined(batch).length;
            }
        }
    }

    @Test
    void everyReplyFollowsTheSyncOfItsBytesAcrossAChunkBoundaryAndARoll() throws Exception {
        assertThat(earlyReplies(Durability.SYNC)).isEmpty();
    }

    @Test
    void theSameCheckCatchesAWriterThatDoesNotSync() throws Exception {
        assertThat(earlyReplies(Durability.OS)).hasSizeGreaterThan(100);
    }

    private List<String> earlyReplies(Durability durability) throws Exception {
        Path journal = scratch.toRealPath().resolve("journal");
        List<String> calls = trace(journal, durability);
        Map<Long, Mark> ends = batchEnds(journal);
        assertThat(ends.values()).anyMatch(end -> end.position() > CHUNK_BYTES).anyMatch(end -> end.segment() == 2);

        List<String> early = new ArrayList<>();
        Kernel kernel = new Kernel(journal);
        Mark previous = Mark.START;
        int replies = 0;
        for (String line : calls) {
            Matcher reply = Pattern.compile("write\\(1<.*\"reply (\\d+)").matcher(line);
            if (!reply.find()) {
                kernel.follow(line);
                continue;
            }
            Mark end = ends.get(Long.parseLong(reply.group(1)));
            if (!kernel.madeDurable(previous, end)) {
                early.add(line);
            }
            kernel.synced.clear();
            previous = end;
            replies++;
        }
        assertThat(replies).isEqualTo(ends.size());
        return early;
    }

    /** What the calls since the last reply have synced. */
    private static final class Kernel {
        private record Range(String file, long from, long to) {}

        private final Path journal;
        private final List<Range> synced = new ArrayList<>();
        private final TreeMap<Long, Range> mappings = new TreeMap<>();
        private final Set<String> renamed = new HashSet<>();
        private final Set<String> listed = new HashSet<>();

        Kernel(Path journal) {
            this.journal = journal;
        }

        void follow(String line) {
            Matcher call = CALL.matcher(line);
            if (!call.matches()) {
                return;
            }
            String[] arguments = call.group(2).split(", ");
            Matcher segment = SEGMENT.matcher(line);
            String file = segment.find() ? segment.group(1) : "";
            switch (call.group(1)) {
                case "mmap" -> mappings.put(Long.decode(call.group(3)), new Range(file, Long.decode(arguments[5]), 0));
                case "fdatasync" -> synced.add(new Range(file, 0, Long.MAX_VALUE));
                case "msync" -> {
                    long address = Long.decode(arguments[0]);
                    Map.Entry<Long, Range> mapping = mappings.floorEntry(address);
                    long from = mapping.getValue().from + address - mapping.getKey();
                    if (arguments[2].equals("MS_SYNC")) {
                        synced.add(new Range(mapping.getValue().file, from, from + Long.parseLong(arguments[1])));
                    }
                }
                case "fsync" -> listed.addAll(line.contains("<" + journal + ">") ? renamed : Set.of());
                case "rename", "renameat", "renameat2" -> renamed.add(file);
                default -> {}
            }
        }

        boolean madeDurable(Mark previous, Mark end) {
            String file = Segments.file(journal, end.segment()).getFileName().toString();
            long from = previous.segment() == end.segment() ? previous.position() : 0;
            // A new segment's opening is synced before the file gets its name, which says nothing of the batch.
            long needed = previous.segment() == end.segment() ? 1 : 2;
            return listed.contains(file)
                    && synced.stream()
                                    .filter(range -> range.file.equals(file))
                                    .filter(range -> range.from <= from && range.to >= end.position())
                                    .count()
                            >= needed;
        }
    }

    private static Map<Long, Mark> batchEnds(Path journal) throws IOException {
        Map<Long, Mark> ends = new HashMap<>();
        try (DocumentCursor cursor = new DocumentCursor(journal)) {
            while (cursor.advance()) {
                if (!cursor.segment().continues()) {
                    ends.put(cursor.records(), cursor.place());
                }
            }
        }
        return ends;
    }

    /** The calls of the thread that replies. */
    private List<String> trace(Path journal, Durability durability) throws Exception {
        assumeTrue(canTrace(), "strace is not installed, or may not trace here");
        Path logs = Files.createDirectory(scratch.resolve("calls"));
        Process process = new ProcessBuilder(
                        "strace",
                        "-ff",
                        "-y",
                        "--seccomp-bpf",
                        "--trace=write,mmap,msync,fsync,fdatasync,/rename.*",
                        "--output=" + logs.resolve("thread"),
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "@" + Path.of(System.getProperty("rueda.root"), "config", "jvm.options"),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SystemCallTest.class.getName(),
                        journal.toString(),
                        durability.name())
                .redirectErrorStream(true)
                .redirectOutput(scratch.resolve("output").toFile())
                .start();
        assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        assertThat(process.exitValue())
                .as(Files.readString(scratch.resolve("output")))
                .isZero();
        try (var threads = Files.list(logs)) {
            for (Path thread : threads.toList()) {
                if (Files.readString(thread).contains("\"reply ")) {
                    return Files.readAllLines(thread);
                }
            }
        }
        throw new AssertionError("no thread replied");
    }

    private boolean canTrace() throws InterruptedException {
        try {
            String log = "--output=" + scratch.resolve("probe");
            return new ProcessBuilder("strace", log, "true").start().waitFor() == 0;
        } catch (IOException e) {
            return false;
        }
    }
}
