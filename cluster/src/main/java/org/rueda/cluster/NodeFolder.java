package org.rueda.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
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
import org.agrona.IoUtil;
import org.rueda.engine.pipeline.Replica;
import org.rueda.journal.store.Disk;

/** A node's files, under its journal. They are for its owner's eyes only, as the log holds the draw's key. */
final class NodeFolder {
    private final Path path;
    private final Path placeFile;
    private final Path fingerprintFile;
    private final Path copyInProgress;
    private final Path finishedCopy;
    private final String place;
    private final String fingerprint;

    NodeFolder(Path journal, NodeOptions options) {
        path = journal.resolve(Replica.CLUSTER_FOLDER);
        placeFile = path.resolve("seat");
        fingerprintFile = path.resolve("fingerprint");
        copyInProgress = path.resolve("copying");
        finishedCopy = path.resolve("copied");
        place = "node " + options.self().node() + " of "
                + options.members().all().size();
        fingerprint = options.secret().fingerprint();
    }

    static File archiveIn(File folder) {
        return new File(folder, "archive");
    }

    /** Replaces a file, so that a crash leaves the old one or the new. */
    static void write(Path file, byte[] bytes) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        Files.write(draft, bytes, CREATE, WRITE, TRUNCATE_EXISTING, SYNC);
        Disk.publish(draft, file);
    }

    Path path() {
        return path;
    }

    File archive() {
        return archiveIn(path.toFile());
    }

    File consensus() {
        return path.resolve("consensus").toFile();
    }

    File recordingLog() {
        return new File(consensus(), RecordingLog.RECORDING_LOG_FILE_NAME);
    }

    /** The logins that this node's file and the cluster last had in common. */
    Path logins() {
        return path.resolve("logins");
    }

    /** What is of no use to the next process. That includes Aeron's mark files: the journal's lock does their job. */
    File scratch() {
        return path.resolve("run").toFile();
    }

    /** Whether the node has been part of a term. */
    boolean hasLog() {
        return recordingLog().length() > 0;
    }

    /** For the holder of the journal's lock: finishes what a crash left, and checks that the log is this node's. */
    void recover() throws IOException {
        installCopy();
        if (!hasLog()) {
            return;
        }
        // Votes and majorities mean nothing if a node changes its number, or the cluster its size.
        String held = read(placeFile, place);
        if (!held.equals(place)) {
            throw new ClusterException(path + " is the log of " + held + ", and this is " + place
                    + ". To change a cluster's nodes, stop them all and remove that folder from each");
        }
        // A log that was begun with no secret shows the draw's key, and so can't be made private.
        String written = read(fingerprintFile, "");
        if (!written.equals(fingerprint)) {
            throw new ClusterException(path + " was written with " + SharedConfig.secretText(written) + ", and this"
                    + " node has " + SharedConfig.secretText(fingerprint) + ". Correct --cluster-secret; or, to change"
                    + " a cluster's secret, stop every node and remove that folder from each");
        }
    }

    void create() throws IOException {
        Disk.createDirectory(path);
        if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwx------"));
        }
        if (!hasLog()) {
            write(placeFile, (place + "\n").getBytes(UTF_8));
            write(fingerprintFile, (fingerprint + "\n").getBytes(UTF_8));
            Disk.createDirectory(archive().toPath());
            Disk.createDirectory(consensus().toPath());
        }
    }

    /** Returns an empty folder, in which to build an archive and a recording log. */
    File beginCopy() throws IOException {
        create();
        IoUtil.delete(scratch(), false);
        IoUtil.delete(copyInProgress.toFile(), false);
        Disk.createDirectory(archiveIn(copyInProgress.toFile()).toPath());
        return copyInProgress.toFile();
    }

    /** Has them replace the node's own. The record of its votes stays. */
    void commitCopy() throws IOException {
        Disk.publish(copyInProgress, finishedCopy);
        installCopy();
    }

    private void installCopy() throws IOException {
        Path archive = archiveIn(finishedCopy.toFile()).toPath();
        if (Files.exists(archive)) {
            IoUtil.delete(archive(), false);
            Disk.publish(archive, archive().toPath());
        }
        Path recordingLog = finishedCopy.resolve(RecordingLog.RECORDING_LOG_FILE_NAME);
        if (Files.exists(recordingLog)) {
            Disk.publish(recordingLog, recordingLog().toPath());
        }
        IoUtil.delete(finishedCopy.toFile(), false);
    }

    private static String read(Path file, String absent) throws IOException {
        return Files.exists(file) ? Files.readString(file).strip() : absent;
    }
}
