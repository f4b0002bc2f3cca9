package org.rueda.cli.server;

import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import quickfix.ApplicationAdapter;
import quickfix.ConfigError;
import quickfix.DefaultMessageFactory;
import quickfix.FieldNotFound;
import quickfix.Initiator;
import quickfix.MemoryStoreFactory;
import quickfix.Message;
import quickfix.SLF4JLogFactory;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketInitiator;

/**
 * QuickFIX/J with every node's address, and no logic of its own for a failover. It always has some orders on their
 * way, and notes whatever a broker should never see.
 */
final class SteadyBroker extends ApplicationAdapter implements AutoCloseable {
    private static final int ON_THEIR_WAY = 8;

    /** Leaves a slow machine some time for the nodes that are starting. */
    private static final long PACE_NANOS = 3_000_000;

    /** The exchange's id of each order that it acknowledged, by the broker's. */
    final Map<String, String> acknowledged = new ConcurrentHashMap<>();

    final Set<String> filled = ConcurrentHashMap.newKeySet();
    final Queue<String> surprises = new ConcurrentLinkedQueue<>();

    private final AtomicInteger sent = new AtomicInteger();
    private final SessionID id;
    private final String account;
    private final char side;
    private final Initiator initiator;
    private volatile boolean isSending = true;

    SteadyBroker(List<Integer> ports, String user, String account, char side) throws ConfigError {
        this.account = account;
        this.side = side;
        id = new SessionID(RawClient.FIX44, user, "ROFX");
        SessionSettings settings = new SessionSettings();
        Map.of(
                        "ConnectionType", "initiator",
                        "HeartBtInt", "1",
                        "LogonTimeout", "2",
                        "ReconnectInterval", "1",
                        "NonStopSession", "Y",
                        "UseDataDictionary", "N")
                .forEach((key, value) -> settings.setString(id, key, value));
        for (int i = 0; i < ports.size(); i++) {
            settings.setString(id, "SocketConnectHost" + (i == 0 ? "" : i), "127.0.0.1");
            settings.setLong(id, "SocketConnectPort" + (i == 0 ? "" : i), ports.get(i));
        }
        initiator = new SocketInitiator(
                this, new MemoryStoreFactory(), settings, new SLF4JLogFactory(settings), new DefaultMessageFactory());
        initiator.start();
    }

    int sent() {
        return sent.get();
    }

    void stopSending() {
        isSending = false;
    }

    @Override
    public void onLogon(SessionID session) {
        if (sent.get() == 0) {
            IntStream.range(0, ON_THEIR_WAY).forEach(any -> sendOrder());
        }
    }

    private void sendOrder() {
        int number = sent.getAndIncrement();
        Message order = new Message();
        order.getHeader().setString(35, "D");
        order.setString(11, id.getSenderCompID() + number);
        order.setString(1, account);
        order.setString(55, TestMarket.CALL);
        order.setChar(54, side);
        order.setInt(38, 1);
        order.setChar(40, '2');
        order.setInt(44, 5);
        order.setString(60, RawClient.now());
        Session.lookupSession(id).send(order);
    }

    @Override
    public void toAdmin(Message message, SessionID session) {
        String type = message.getHeader().getOptionalString(35).orElseThrow();
        if (type.equals("A")) {
            message.setString(554, TestMarket.PASSWORD);
        } else if (type.equals("3") || message.toString().contains("too low")) {
            surprises.add("sent " + message);
        }
    }

    @Override
    public void fromAdmin(Message message, SessionID session) {
        if (message.toString().contains("\u000135=3\u0001")
                || message.toString().contains("too low")) {
            surprises.add("received " + message);
        }
    }

    @Override
    public void fromApp(Message message, SessionID session) throws FieldNotFound {
        String kind = message.getOptionalString(150).orElse("");
        if (kind.equals("0") && acknowledged.putIfAbsent(message.getString(11), message.getString(37)) == null) {
            if (isSending) {
                LockSupport.parkNanos(PACE_NANOS);
                sendOrder();
            }
        } else if (!kind.equals("F") || !filled.add(message.getString(11))) {
            surprises.add("received " + message);
        }
    }

    @Override
    public void close() {
        initiator.stop(true);
    }
}
