package org.rueda.cluster;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rueda.venue.login.LoginException;
import org.rueda.venue.login.LoginFile;

/**
 * Keeps a node's logins file and the cluster's logins the same. It merges them against a copy of what they last had in
 * common: a change to the file is proposed to the log, and a change in the log is written to the file.
 */
final class LoginSync {
    /** Where a node's own logins are kept when the cluster's first replace them. */
    static final String SET_ASIDE = "logins.before-joining.tsv";

    private static final long PROPOSE_AGAIN_NANOS = SECONDS.toNanos(1);

    private final LoginFile file;
    private final Path baseFile;
    private final Consumer<String> log;
    /** The lines that this node has proposed for each user, since that user was last in step. */
    private final Map<String, Set<String>> proposed = new HashMap<>();

    private String seenVersion = "";
    private SharedLogins seenLogins = SharedLogins.NONE;
    private long seenNanos;

    LoginSync(LoginFile file, Path baseFile, Consumer<String> log) {
        this.file = file;
        this.baseFile = baseFile;
        this.log = log;
    }

    /**
     * Returns the changes to put in the log.
     *
     * @param cluster gives logins no older than what the node has seen before, even before a restart
     */
    @SuppressWarnings("ReferenceEquality") // Each change in the log makes a new one.
    synchronized List<SharedLogins.Change> sync(Supplier<SharedLogins> cluster) {
        SharedLogins shared = cluster.get();
        String version = file.version();
        boolean isRetryDue = !proposed.isEmpty() && System.nanoTime() - seenNanos > PROPOSE_AGAIN_NANOS;
        if (version.equals(seenVersion) && shared == seenLogins && !isRetryDue) {
            return List.of();
        }
        try {
            List<SharedLogins.Change> changes = merge(shared);
            seenVersion = version;
            seenLogins = shared;
            seenNanos = System.nanoTime();
            return changes;
        } catch (LoginException | IOException e) {
            log.accept("this node's logins are not in step with the cluster's: " + e.getMessage());
            return List.of();
        }
    }

    private List<SharedLogins.Change> merge(SharedLogins shared) throws IOException {
        Map<String, String> own = file.lines();
        SharedLogins stored = readBase();
        // A new node's file may be an old copy, and a lost file removes nobody.
        boolean takesAll = !Files.exists(file.path())
                || (stored == null && !shared.values().isEmpty());
        SharedLogins base = stored == null ? SharedLogins.NONE : stored;
        Set<String> users = new TreeSet<>(own.keySet());
        users.addAll(shared.values().keySet());
        Map<String, String> merged = new TreeMap<>();
        Map<String, String> nextBase = new TreeMap<>();
        List<SharedLogins.Change> changes = new ArrayList<>();
        for (String user : users) {
            String line = own.getOrDefault(user, "");
            SharedLogins common = proposed.getOrDefault(user, Set.of()).contains(shared.line(user)) ? shared : base;
            boolean isChanged = !takesAll && !line.equals(common.line(user)) && !line.equals(shared.line(user));
            // Of two changes at once the first in the log stands, except that a removal always does.
            if (isChanged && (line.isEmpty() || common.value(user).equals(shared.value(user)))) {
                changes.add(new SharedLogins.Change(user, shared.value(user), line));
                proposed.computeIfAbsent(user, any -> new HashSet<>()).add(line);
                merged.put(user, line);
                nextBase.put(user, common.value(user));
            } else {
                if (isChanged) {
                    log.accept("the login " + user + " was also changed on another node, and that change stands");
                }
                proposed.remove(user);
                merged.put(user, shared.line(user));
                nextBase.put(user, shared.value(user));
            }
        }
        merged.values().removeIf(String::isEmpty);
        nextBase.values().removeIf(String::isEmpty);
        if (!merged.equals(own)) {
            if (takesAll && !own.isEmpty()) {
                setAside();
            }
            if (!file.replace(own, merged)) {
                return List.of(); // It has just changed, and is merged next time.
            }
        }
        if (stored == null || !nextBase.equals(stored.values())) {
            writeBase(new SharedLogins(nextBase));
        }
        return changes;
    }

    private void setAside() throws IOException {
        Path aside = file.path().resolveSibling(SET_ASIDE);
        Files.copy(file.path(), aside, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.COPY_ATTRIBUTES);
        log.accept("this node takes the cluster's logins; those that it had are kept in " + aside);
    }

    private @Nullable SharedLogins readBase() throws IOException {
        return Files.exists(baseFile)
                ? SharedLogins.read(new DataInputStream(new ByteArrayInputStream(Files.readAllBytes(baseFile))))
                : null;
    }

    private void writeBase(SharedLogins base) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        base.write(new DataOutputStream(bytes));
        NodeFolder.write(baseFile, bytes.toByteArray());
    }
}
