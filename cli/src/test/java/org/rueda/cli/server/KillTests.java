package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.journal.Frame;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.NewOrderDecoder;
import org.rueda.journal.store.Durability;
import org.rueda.journal.store.JournalReader;
import org.rueda.replay.Verification;
import quickfix.ApplicationAdapter;
import quickfix.DefaultMessageFactory;
import quickfix.FieldNotFound;
import quickfix.Initiator;
import quickfix.MemoryStore;
import quickfix.Message;
import quickfix.MessageStore;
import quickfix.SLF4JLogFactory;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionNotFound;
import quickfix.SessionSettings;
import quickfix.SocketInitiator;

/**
 * Kills a server with orders in flight, again and again on one journal and over several days. The brokers are
 * QuickFIX/J sessions that never reset their numbers, and recover only as the protocol has it.
 */
@Tag("long")
@Timeout(value = 2, unit = TimeUnit.HOURS)
class KillTests extends ApplicationAdapter {
    private static final int KILLS = Integer.getInteger("rueda.kills", 200);
    private static final int DAYS = 5;
    private static final int IN_FLIGHT = 200;
    private static final Map<String, String> ACCOUNTS = Map.of("alfa", "A1", "alfa2", "A2", "beta", "B1");
    private static final List<String> USERS = List.of("alfa", "alfa2", "beta");

    private final SplittableRandom random = new SplittableRandom(7);
    private final Map<SessionID, MessageStore> stores = new ConcurrentHashMap<>();
    private final Semaphore logons = new Semaphore(0);
    private final Semaphore window = new Semaphore(IN_FLIGHT);
    private final Set<String> answered = ConcurrentHashMap.newKeySet();
    private final Set<String> execIds = ConcurrentHashMap.newKeySet();
    private final Queue<String> faults = new ConcurrentLinkedQueue<>();
    private final AtomicLong filledLots = new AtomicLong();
    private final Semaphore heartbeats = new Semaphore(0);
    private final List<String> sent = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void noKillLosesOrRepeatsAnOrderOrAReport() throws Exception {
        for (String user : USERS) {
            stores.put(session(user), new MemoryStore());
        }
        for (int kill = 0; kill <= KILLS; kill++) {
            String time = LocalDate.of(2026, 2, 2).plusDays(kill * DAYS / (KILLS + 1)) + " 12:00:00";
            try (ServerProcess server = new ServerProcess(ServerProcess.command(folder, Durability.SYNC, time))) {
                Initiator brokers = connect(server.address());
                try {
                    take(logons, USERS.size());
                    trade(IN_FLIGHT + random.nextInt(1500));
                    if (kill < KILLS) {
                        server.kill();
                    } else {
                        awaitEveryReport();
                        server.stop();
                    }
                } finally {
                    brokers.stop(true);
                }
            }
            assertThat(faults).isEmpty();
        }
        holdAgainstTheJournal(folder.resolve("journal"));
    }

    private void trade(int orders) throws Exception {
        for (int i = 0; i < orders; i++) {
            take(window, 1);
            String user = USERS.get(random.nextInt(USERS.size()));
            sent.add("o" + sent.size());
            String order = RawClient.order(
                    sent.get(sent.size() - 1),
                    ACCOUNTS.get(user),
                    random.nextInt(1, 3),
                    random.nextInt(1, 4),
                    "5.0" + random.nextInt(5));
            send(user, "D", order + (random.nextInt(4) == 0 ? "|18=o" : ""));
        }
    }

    private void awaitEveryReport() throws Exception {
        take(window, IN_FLIGHT);
        for (String user : USERS) {
            send(user, "1", "112=last");
        }
        take(heartbeats, USERS.size());
    }

    private void holdAgainstTheJournal(Path journal) {
        List<String> journaled = new ArrayList<>();
        AtomicLong matchedLots = new AtomicLong();
        try (JournalReader reader = JournalReader.open(journal)) {
            reader.drain((number, buffer, offset) -> {
                if (Frame.templateId(buffer, offset) == NewOrderDecoder.TEMPLATE_ID) {
                    journaled.add(
                            Frame.read(new NewOrderDecoder(), buffer, offset).id());
                } else if (Frame.templateId(buffer, offset) == MatchedDecoder.TEMPLATE_ID) {
                    matchedLots.addAndGet(
                            Frame.read(new MatchedDecoder(), buffer, offset).lots());
                }
            });
        }
        assertThat(journaled.size()).isEqualTo(sent.size());
        assertThat(Set.copyOf(journaled).equals(Set.copyOf(sent)) && answered.equals(Set.copyOf(sent)))
                .isTrue();
        assertThat(filledLots.get()).isPositive().isEqualTo(2 * matchedLots.get());
        Verification.Result verified = Verification.of(journal, null, records -> {});
        System.out.printf(
                "%d kills: %d orders, %d reports, %d lots traded, %d records verified%n",
                KILLS, sent.size(), execIds.size(), matchedLots.get(), verified.records());
    }

    /** The sessions connect once, as the port is no longer the server's after a kill. */
    private Initiator connect(InetSocketAddress address) throws Exception {
        SessionSettings settings = new SessionSettings();
        for (SessionID id : stores.keySet()) {
            Map.of(
                            "ConnectionType", "initiator",
                            "SocketConnectHost", address.getAddress().getHostAddress(),
                            "SocketConnectPort", String.valueOf(address.getPort()),
                            "ReconnectInterval", "100000",
                            "HeartBtInt", "600",
                            "LogonTimeout", "120",
                            "NonStopSession", "Y",
                            "UseDataDictionary", "N")
                    .forEach((key, value) -> settings.setString(id, key, value));
        }
        Initiator brokers = new SocketInitiator(
                this, stores::get, settings, new SLF4JLogFactory(settings), new DefaultMessageFactory());
        brokers.start();
        return brokers;
    }

    private static SessionID session(String user) {
        return new SessionID(RawClient.FIX44, user, "ROFX");
    }

    private static void send(String user, String type, String fields) throws SessionNotFound {
        Message message = new Message();
        message.getHeader().setString(35, type);
        for (String field : fields.split("\\|")) {
            message.setString(Integer.parseInt(field.split("=")[0]), field.split("=")[1]);
        }
        Session.sendToTarget(message, session(user));
    }

    private void take(Semaphore semaphore, int permits) throws InterruptedException {
        assertThat(semaphore.tryAcquire(permits, 2, TimeUnit.MINUTES))
                .as("an answer; the faults so far are %s", faults)
                .isTrue();
    }

    @Override
    public void onLogon(SessionID session) {
        logons.release();
    }

    @Override
    public void toAdmin(Message message, SessionID session) {
        String type = message.getHeader().getOptionalString(35).orElse("");
        if (type.equals("A")) {
            message.setString(554, TestMarket.PASSWORD);
        } else if (type.equals("3") || (type.equals("5") && message.isSetField(58))) {
            faults.add("sent " + message);
        }
    }

    @Override
    public void fromAdmin(Message message, SessionID session) throws FieldNotFound {
        String type = message.getHeader().getString(35);
        if (type.equals("0")) {
            heartbeats.release();
        } else if (type.equals("3") || (type.equals("5") && !message.toString().contains("is stopping"))) {
            faults.add("received " + message);
        }
    }

    @Override
    public void fromApp(Message message, SessionID session) throws FieldNotFound {
        if (!message.getHeader().getString(35).equals("8")) {
            return;
        }
        char execType = message.getChar(150);
        boolean isAnswer = execType == '0' || execType == '8';
        if (!execIds.add(message.getString(17)) || (isAnswer && !answered.add(message.getString(11)))) {
            faults.add("repeated " + message);
        }
        filledLots.addAndGet(execType == 'F' ? message.getInt(32) : 0);
        window.release(isAnswer ? 1 : 0);
    }
}
