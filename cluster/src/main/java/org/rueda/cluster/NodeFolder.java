package org.rueda.cluster;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import io.aeron.cluster.RecordingLog;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.rueda.engine.pipeline.Replica;
import org.rueda.journal.store.Disk;

/** A node's files, under its journal. They are for its owner's eyes only, as the log holds the draw's key. */
final class NodeFolder {
    private final Path path;
    private final Path seatFile;
    private final String seat;

    NodeFolder(Path journal, NodeOptions options) {
        path = journal.resolve(Replica.CLUSTER_FOLDER);
        seatFile = path.resolve("seat");
        seat = "node " + options.self().node() + " of "
                + options.members().all().size();
    }

    Path path() {
        return path;
    }

    File archive() {
        return path.resolve("archive").toFile();
    }

    File consensus() {
        return path.resolve("consensus").toFile();
    }

    /** What is of no use to the next process. That includes Aeron's mark files: the journal's lock does their job. */
    File scratch() {
        return path.resolve("run").toFile();
    }

    /** Whether the node has been part of a term. */
    boolean hasLog() {
        return new File(consensus(), RecordingLog.RECORDING_LOG_FILE_NAME).length() > 0;
    }

    /** Votes and majorities mean nothing if a node changes its number, or the cluster its size. */
    void requireOwn() throws IOException {
        String held = Files.exists(seatFile) ? Files.readString(seatFile).strip() : seat;
        if (hasLog() && !held.equals(seat)) {
            throw new ClusterException(path + " is the log of " + held + ", and this is " + seat
                    + ". To change a cluster's nodes, stop them all and remove that folder from each");
        }
    }

    void create() throws IOException {
        Disk.createDirectory(path);
        if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwx------"));
        }
        if (!hasLog()) {
            Files.write(seatFile, List.of(seat), CREATE, WRITE, TRUNCATE_EXISTING, SYNC);
            Disk.createDirectory(archive().toPath());
            Disk.createDirectory(consensus().toPath());
        }
    }
}
