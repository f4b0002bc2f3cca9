package org.rueda.cli.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import quickfix.ApplicationAdapter;
import quickfix.DataDictionary;
import quickfix.DefaultMessageFactory;
import quickfix.Initiator;
import quickfix.MemoryStoreFactory;
import quickfix.Message;
import quickfix.SLF4JLogFactory;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketInitiator;

/**
 * QuickFIX/J, checking each message both ways against a dictionary. Whatever it rejects fails the test. The system
 * property {@code rueda.dictionaries} may name a folder with Primary's two dictionaries, to use for FIXT.1.1.
 */
final class QuickFixClient extends ApplicationAdapter implements AutoCloseable {
    private final BlockingQueue<String> received = new LinkedBlockingQueue<>();
    private final SessionID id;
    private final boolean hasExtensions;
    private final Initiator initiator;
    private final DataDictionary transport;
    private final DataDictionary application;

    QuickFixClient(InetSocketAddress address, String user, String version) throws Exception {
        this(address, user, version, false);
    }

    /**
     * @param hasExtensions whether it names an extension pack, and takes fields that its dictionary has in other
     * messages
     */
    QuickFixClient(InetSocketAddress address, String user, String version, boolean hasExtensions) throws Exception {
        this.hasExtensions = hasExtensions;
        id = new SessionID(version, user, "ROFX");
        SessionSettings settings = new SessionSettings();
        Map.of(
                        "ConnectionType", "initiator",
                        "SocketConnectHost", address.getAddress().getHostAddress(),
                        "SocketConnectPort", String.valueOf(address.getPort()),
                        "HeartBtInt", "600",
                        "NonStopSession", "Y",
                        "ResetOnLogon", "Y",
                        "DefaultApplVerID", "FIX.5.0SP2")
                .forEach((key, value) -> settings.setString(id, key, value));
        settings.setBool(id, "AllowUnknownMsgFields", hasExtensions);
        String primary = hasExtensions ? null : System.getProperty("rueda.dictionaries");
        if (version.equals(RawClient.PRIMARY) && primary != null) {
            settings.setString(id, "TransportDataDictionary", primary + "/FIXT11.xml");
            settings.setString(id, "AppDataDictionary", primary + "/FIX50SP2_rofex.xml");
        } else if (version.equals(RawClient.PRIMARY)) {
            settings.setString(id, "AppDataDictionary", "FIX50SP2.xml");
            settings.setString(id, "ValidateUserDefinedFields", "N");
            settings.setString(id, "ValidateUnorderedGroupFields", "N");
        }
        initiator = new SocketInitiator(
                this, new MemoryStoreFactory(), settings, new SLF4JLogFactory(settings), new DefaultMessageFactory());
        initiator.start();
        quickfix.DataDictionaryProvider dictionaries = Session.lookupSession(id).getDataDictionaryProvider();
        transport = dictionaries.getSessionDataDictionary(version);
        application = version.equals(RawClient.PRIMARY)
                ? dictionaries.getApplicationDataDictionary(new quickfix.field.ApplVerID("9"))
                : transport;
    }

    QuickFixClient awaitLogon() throws InterruptedException {
        expect("logged on");
        return this;
    }

    QuickFixClient send(String type, String fields) throws Exception {
        return send(type, "", fields);
    }

    QuickFixClient sendAsPossResend(String type, String fields) throws Exception {
        return send(type, "97=Y|", fields);
    }

    /** For a type that the stock dictionary lacks, as a broker would build it. */
    QuickFixClient sendOwnType(String type, Map<Integer, String> fields) throws Exception {
        Message message = new Message();
        message.getHeader().setString(35, type);
        fields.forEach(message::setString);
        assertThat(Session.sendToTarget(message, id)).isTrue();
        return this;
    }

    /** For a value that the version's dictionary lacks. What comes back is checked all the same. */
    QuickFixClient sendUnchecked(String type, String fields) throws Exception {
        assertThat(Session.sendToTarget(parse(type, "", fields), id)).isTrue();
        return this;
    }

    private QuickFixClient send(String type, String moreHeader, String fields) throws Exception {
        Message message = parse(type, moreHeader, fields);
        application.validate(message, true);
        assertThat(Session.sendToTarget(message, id)).isTrue();
        return this;
    }

    private Message parse(String type, String moreHeader, String fields) throws Exception {
        String header = "35=" + type + "|34=1|49=x|52=" + RawClient.now() + "|56=x|" + moreHeader;
        Message message = new Message();
        String text = new String(RawClient.frame(id.getBeginString(), header + fields), ISO_8859_1);
        message.fromString(text, transport, application, true);
        return message;
    }

    RawClient.Received expect(String fields) throws InterruptedException {
        return next().has(fields);
    }

    RawClient.Received await(String fields) throws InterruptedException {
        RawClient.Received next = next();
        while (!next.fields().containsAll(List.of(fields.split("\\|")))) {
            next = next();
        }
        return next;
    }

    private RawClient.Received next() throws InterruptedException {
        String next = received.poll(30, TimeUnit.SECONDS);
        assertThat(next).isNotNull().doesNotStartWith("rejected");
        return new RawClient.Received(List.of(next.split("\u0001")));
    }

    @Override
    public void onLogon(SessionID session) {
        received.add("logged on");
    }

    @Override
    public void toAdmin(Message message, SessionID session) {
        String type = message.getHeader().getOptionalString(35).orElse("");
        if (type.equals("A")) {
            message.setString(553, id.getSenderCompID());
            message.setString(554, TestMarket.PASSWORD);
            if (hasExtensions) {
                message.setInt(1407, 254);
            }
        } else if (type.equals("3")) {
            received.add("rejected " + message);
        }
    }

    @Override
    public void fromAdmin(Message message, SessionID session) {
        if (message.getHeader().getOptionalString(35).equals(Optional.of("3"))) {
            received.add("rejected " + message);
        }
    }

    @Override
    public void fromApp(Message message, SessionID session) {
        received.add(message.toRawString());
    }

    @Override
    public void close() {
        initiator.stop(true);
    }
}
