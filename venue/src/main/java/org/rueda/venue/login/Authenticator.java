package org.rueda.venue.login;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Checks passwords on threads of its own. It reads the logins file each time, so a change needs no restart. */
public final class Authenticator implements AutoCloseable {
    private static final int MAX_WAITING = 1024;
    private static final String CROWDED = "Too many logins are waiting; try again shortly";
    private static final String WRONG = "Wrong user or password";

    /**
     * The login, or the reason that the caller is given for a refusal.
     *
     * @param passwordMark as in {@link LoginFile#passwordMarks}, of the password that passed
     */
    public record Verdict(@Nullable Login login, String passwordMark, String refusal) {
        static Verdict refused(String refusal) {
            return new Verdict(null, "", refusal);
        }

        /** Whether it was refused without a look at the password. */
        public boolean mustWait() {
            return login == null && !refusal.equals(WRONG);
        }
    }

    private final LoginFile file;
    private final LongSupplier clockMillis;
    private final Consumer<String> log;
    private final Throttle byUser = new Throttle(5);
    private final Throttle byAddress = new Throttle(50);
    private final PasswordHash decoy = PasswordHash.decoy();
    private final ThreadPoolExecutor threads;
    private volatile String seenVersion = "";

    // Passwords that passed, under a key that dies with the process, so that a reconnection skips the slow hash.
    private final SecretKeySpec proofKey = new SecretKeySpec(PasswordHash.randomBytes(32), "HmacSHA256");
    private final Map<String, byte[]> proofs = new ConcurrentHashMap<>();

    public Authenticator(LoginFile file, LongSupplier clockMillis, Consumer<String> log) {
        this.file = file;
        this.clockMillis = clockMillis;
        this.log = log;
        int count = Math.max(1, Math.min(4, Runtime.getRuntime().availableProcessors() - 1));
        threads = new ThreadPoolExecutor(
                count, count, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MAX_WAITING), task -> {
                    Thread thread = new Thread(task, "rueda-logins");
                    thread.setDaemon(true);
                    return thread;
                });
    }

    /** Hands the verdict to {@code then}, on any thread. */
    public void check(String user, String password, String address, Consumer<Verdict> then) {
        enqueue(user, password, address).thenAccept(then).exceptionally(failure -> {
            log.accept("A login failed: " + failure);
            return null;
        });
    }

    /** Waits for the verdict. Past {@code patience} the caller is told to try again, and loses its turn. */
    public Verdict await(String user, String password, String address, Duration patience) {
        return enqueue(user, password, address)
                .completeOnTimeout(Verdict.refused(CROWDED), patience.toNanos(), TimeUnit.NANOSECONDS)
                .join();
    }

    private CompletableFuture<Verdict> enqueue(String user, String password, String address) {
        try {
            return CompletableFuture.supplyAsync(() -> verdict(Login.key(user), password, address), threads);
        } catch (RejectedExecutionException e) {
            return CompletableFuture.completedFuture(Verdict.refused(CROWDED));
        }
    }

    /**
     * Hands the logins and their passwords' marks to {@code then}, on any thread, if their file has changed since the
     * last call.
     */
    public void ifChanged(Consumer<Map<Login, String>> then) {
        try {
            threads.execute(() -> {
                try {
                    String version = file.version();
                    if (!version.equals(seenVersion)) {
                        seenVersion = version;
                        then.accept(file.passwordMarks());
                    }
                } catch (LoginException e) {
                    log.accept(String.valueOf(e.getMessage()));
                }
            });
        } catch (RejectedExecutionException e) {
            log.accept("Too many logins are waiting to look for changes in " + LoginFile.NAME);
        }
    }

    /** Has the next {@link #ifChanged} hand the logins over, changed or not. */
    public void lookAgain() {
        seenVersion = "";
    }

    private Verdict verdict(String user, String password, String address) {
        // Failures count against a user at one address, so that nobody elsewhere can lock a broker out.
        String caller = address + " " + user;
        long now = clockMillis.getAsLong();
        long waitMillis = Math.max(byUser.waitMillis(caller, now), byAddress.waitMillis(address, now));
        if (waitMillis > 0) {
            return Verdict.refused("Too many failed logins; try again in " + (waitMillis + 999) / 1000 + " s");
        }
        LoginFile.Entry entry;
        try {
            entry = file.read().get(user);
        } catch (LoginException e) {
            log.accept(String.valueOf(e.getMessage()));
            return Verdict.refused("The exchange cannot read its logins; tell its operator");
        }
        if (matches(user, entry == null ? decoy : entry.password(), password) && entry != null) {
            byUser.forget(caller);
            return new Verdict(entry.login(), entry.password().text(), "");
        }
        byUser.failed(caller, clockMillis.getAsLong());
        byAddress.failed(address, clockMillis.getAsLong());
        return Verdict.refused(WRONG);
    }

    private boolean matches(String user, PasswordHash hash, String password) {
        byte[] proof = proof(hash.text() + password);
        if (!MessageDigest.isEqual(proof, proofs.get(user)) && !hash.matches(password)) {
            return false;
        }
        proofs.put(user, proof);
        return true;
    }

    private byte[] proof(String text) {
        try {
            Mac mac = Mac.getInstance(proofKey.getAlgorithm());
            mac.init(proofKey);
            return mac.doFinal(text.getBytes(UTF_8));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this JDK lacks HMAC with SHA-256", e);
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
