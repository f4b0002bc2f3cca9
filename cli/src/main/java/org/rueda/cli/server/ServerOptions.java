package org.rueda.cli.server;

import static java.util.Objects.requireNonNull;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.rueda.cluster.NodeOptions;
import org.rueda.engine.pipeline.Layout;
import org.rueda.journal.store.Disk;
import org.rueda.journal.store.Durability;
import org.rueda.venue.CheckpointSigner;
import org.rueda.venue.MarketClock;
import org.rueda.venue.TimedDisk;
import org.rueda.venue.Timings;
import org.rueda.venue.login.LoginFile;
import org.rueda.venue.readmodel.Feed;
import org.rueda.web.WebSettings;

/** How a {@link Server} runs. Unless told otherwise: loopback, any free port, synced, on the real clock. */
public final class ServerOptions {
    public static final int DEFAULT_RATE_LIMIT = 20_000;

    final Path journal;
    final LoginFile logins;
    InetSocketAddress fixAddress = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    Durability durability = Durability.SYNC;
    Layout layout = Layout.ADAPTIVE;
    final Timings syncs = new Timings();
    Disk disk = new TimedDisk(syncs);
    String compId = "ROFX";
    int rateLimit = DEFAULT_RATE_LIMIT;
    int feedBacklog = Feed.DEFAULT_MAX_BACKLOG;

    @Nullable
    InetSocketAddress httpAddress;

    @Nullable
    SSLContext tls;

    @Nullable
    NodeOptions node;

    CheckpointSigner.@Nullable Options signing;

    LongSupplier marketNanos = MarketClock.live();
    /** Whether the market's clock is the system's, and so may be wrong by accident. */
    boolean isSystemClock = true;

    boolean isClockAccepted;
    LongSupplier elapsedNanos = System::nanoTime;
    LongSupplier utcMillis = System::currentTimeMillis;
    boolean asPrimary;
    Consumer<String> log = line -> {};

    public ServerOptions(Path journal, LoginFile logins) {
        this.journal = journal;
        this.logins = logins;
    }

    public ServerOptions fixAddress(InetSocketAddress address) {
        fixAddress = address;
        return this;
    }

    /** Without one there is no HTTP. */
    public ServerOptions httpAddress(@Nullable InetSocketAddress address) {
        httpAddress = address;
        return this;
    }

    WebSettings web(Consumer<String> lines) {
        return new WebSettings(requireNonNull(httpAddress), tls, logins, elapsedNanos, utcMillis, asPrimary, lines);
    }

    public ServerOptions durability(Durability value) {
        durability = value;
        return this;
    }

    /** For measuring. */
    public ServerOptions layout(Layout value) {
        layout = value;
        return this;
    }

    public ServerOptions compId(String value) {
        compId = value;
        return this;
    }

    /** Messages a second from one connection. */
    public ServerOptions rateLimit(int messagesPerSecond) {
        rateLimit = messagesPerSecond;
        return this;
    }

    public ServerOptions tls(@Nullable SSLContext context) {
        tls = context;
        return this;
    }

    /** Without it no checkpoint is signed. */
    public ServerOptions signing(CheckpointSigner.@Nullable Options options) {
        signing = options;
        return this;
    }

    /** Makes it one node of a cluster. */
    public ServerOptions node(NodeOptions place) {
        node = place;
        return this;
    }

    /** The clock that drives the timetable; see {@link MarketClock}. */
    public ServerOptions marketClock(LongSupplier nanos) {
        marketNanos = nanos;
        isSystemClock = false;
        return this;
    }

    /** Confirms the system's clock at the start, however far past the journal it is. */
    public ServerOptions acceptClock(boolean isAccepted) {
        isClockAccepted = isAccepted;
        return this;
    }

    /** The clock that heartbeats, timeouts and limits go by. */
    public ServerOptions elapsedClock(LongSupplier nanos) {
        elapsedNanos = nanos;
        return this;
    }

    /** The clock that tokens expire by, across restarts. */
    public ServerOptions utcClock(LongSupplier millis) {
        utcMillis = millis;
        return this;
    }

    /** Spells Primary's API as Primary's own server does. */
    public ServerOptions asPrimary(boolean value) {
        asPrimary = value;
        return this;
    }

    /** Takes the lines for the operator, on a thread of their own. */
    public ServerOptions log(Consumer<String> lines) {
        log = lines;
        return this;
    }
}
