package org.rueda.cli.release;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import quickfix.ApplicationAdapter;
import quickfix.ConfigError;
import quickfix.DefaultMessageFactory;
import quickfix.FileStoreFactory;
import quickfix.Initiator;
import quickfix.Log;
import quickfix.Message;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketInitiator;

/**
 * A QuickFIX/J session that never resets. Its store is in the fixture's folder, so it goes on from where it left off
 * with the release. It keeps all that arrives, including the repeats that QuickFIX/J hides from an application.
 */
final class Broker extends ApplicationAdapter implements Log, AutoCloseable {
    private static final int PATIENCE_SECONDS = 60;

    private final List<FixMessage> received = new CopyOnWriteArrayList<>();
    private final List<String> sent = new CopyOnWriteArrayList<>();
    private final Semaphore traffic = new Semaphore(0);
    private final Semaphore logons = new Semaphore(0);
    private final Semaphore logouts = new Semaphore(0);
    private final SessionID id;
    private final Initiator initiator;
    private int pings;

    /** Logs on at whichever of the ports takes it. */
    Broker(Path folder, List<Integer> ports, String user, String version) throws ConfigError, InterruptedException {
        id = new SessionID(version, user, "ROFX");
        SessionSettings settings = new SessionSettings();
        settings.setString(id, "ConnectionType", "initiator");
        settings.setString(id, "FileStorePath", folder.resolve("brokers").toString());
        settings.setString(id, "DefaultApplVerID", "FIX.5.0SP2");
        settings.setBool(id, "NonStopSession", true);
        settings.setBool(id, "UseDataDictionary", false);
        settings.setLong(id, "HeartBtInt", 600);
        settings.setLong(id, "ReconnectInterval", 1);
        // A second logon would have another number, and on a busy machine the first takes long to check.
        settings.setLong(id, "LogonTimeout", PATIENCE_SECONDS);
        for (int i = 0; i < ports.size(); i++) {
            String suffix = i == 0 ? "" : String.valueOf(i);
            settings.setString(id, "SocketConnectHost" + suffix, "127.0.0.1");
            settings.setLong(id, "SocketConnectPort" + suffix, ports.get(i));
        }
        initiator = new SocketInitiator(
                this, new FileStoreFactory(settings), settings, session -> this, new DefaultMessageFactory());
        initiator.start();
        if (!logons.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
            close();
            throw new AssertionError(user + " could not log on, and got " + received);
        }
    }

    static List<FixMessage> read(Path transcript) throws IOException {
        return Files.readAllLines(transcript, ISO_8859_1).stream()
                .map(FixMessage::new)
                .toList();
    }

    List<FixMessage> received() {
        return List.copyOf(received);
    }

    /** The types of the messages that this side has sent. */
    List<String> sentTypes() {
        return sent.stream().map(text -> new FixMessage(text).get(35)).toList();
    }

    /** Sends a message that has no groups, given as {@code 35=F|11=c1|41=o1}. */
    void send(String fields) {
        Message message = new Message();
        for (String field : new FixMessage(fields).fields()) {
            String[] parts = field.split("=", 2);
            (parts[0].equals("35") ? message.getHeader() : message).setString(Integer.parseInt(parts[0]), parts[1]);
        }
        assertThat(Session.lookupSession(id).send(message)).isTrue();
    }

    /** The first message with these fields, once there is one. */
    FixMessage await(String fields) throws InterruptedException {
        return await(fields, message -> message.has(fields));
    }

    FixMessage await(String description, Predicate<FixMessage> wanted) throws InterruptedException {
        while (received.stream().noneMatch(wanted)) {
            assertThat(traffic.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS))
                    .as(() -> id + " waits for " + description + " after " + received)
                    .isTrue();
        }
        return received.stream().filter(wanted).findFirst().orElseThrow();
    }

    /** Asks for a heartbeat, and waits for it. */
    void ping() throws InterruptedException {
        String request = "112=ping-" + ++pings;
        String answer = "35=0|" + request;
        long gapFills = gapFills();
        send("35=1|" + request);
        // If the exchange has asked for a resend meanwhile, QuickFIX/J fills the gap over this request too.
        if (!await(answer, message -> message.has(answer) || gapFills() > gapFills)
                .has(answer)) {
            ping();
        }
    }

    private long gapFills() {
        return sentTypes().stream().filter("4"::equals).count();
    }

    void logOut() throws InterruptedException {
        logouts.drainPermits();
        Session.lookupSession(id).logout();
        assertThat(logouts.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)).isTrue();
        close();
    }

    @Override
    public void close() {
        initiator.stop(true);
    }

    @Override
    public void onLogon(SessionID session) {
        logons.release();
    }

    @Override
    public void onLogout(SessionID session) {
        logouts.release();
    }

    @Override
    public void toAdmin(Message message, SessionID session) {
        if (message.getHeader().getOptionalString(35).orElseThrow().equals("A")) {
            message.setString(554, Venue.PASSWORD);
        }
    }

    @Override
    public void onIncoming(String message) {
        received.add(new FixMessage(message.replace('\u0001', '|')));
        traffic.release();
    }

    @Override
    public void onOutgoing(String message) {
        sent.add(message.replace('\u0001', '|'));
        traffic.release();
    }

    @Override
    public void onEvent(String text) {}

    @Override
    public void onErrorEvent(String text) {}

    @Override
    public void clear() {}
}
