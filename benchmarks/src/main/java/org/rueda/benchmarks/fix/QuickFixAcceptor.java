package org.rueda.benchmarks.fix;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.rueda.fix.codec.Tags;
import quickfix.ApplicationAdapter;
import quickfix.CompositeLogFactory;
import quickfix.ConfigError;
import quickfix.DefaultMessageFactory;
import quickfix.FieldNotFound;
import quickfix.FileStoreFactory;
import quickfix.LogFactory;
import quickfix.Message;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketAcceptor;
import quickfix.ThreadedSocketAcceptor;
import quickfix.mina.acceptor.AbstractSocketAcceptor;

/** A QuickFIX/J acceptor that only answers. It has a file store that doesn't sync, no log, and no dictionary. */
final class QuickFixAcceptor extends ApplicationAdapter implements Acceptor {
    private static final int[] ECHOED = {Tags.CL_ORD_ID, Tags.ACCOUNT, Tags.SYMBOL, Tags.SIDE, Tags.ORDER_QTY};

    private final AbstractSocketAcceptor acceptor;
    private final AtomicLong reports = new AtomicLong();

    QuickFixAcceptor(Path store, int connections, boolean threadPerSession) throws IOException {
        SessionSettings settings = new SessionSettings();
        Map.of(
                        "SocketAcceptAddress", InetAddress.getLoopbackAddress().getHostAddress(),
                        "SocketAcceptPort", "0",
                        "SocketTcpNoDelay", "Y",
                        "NonStopSession", "Y",
                        "DefaultApplVerID", "FIX.5.0SP2",
                        "UseDataDictionary", "N",
                        "FileStorePath", store.toString(),
                        "FileStoreSync", "N")
                .forEach(settings::setString);
        for (int i = 0; i < connections; i++) {
            settings.setString(new SessionID("FIXT.1.1", "ROFX", OrderStream.user(i)), "ConnectionType", "acceptor");
        }
        FileStoreFactory stores = new FileStoreFactory(settings);
        LogFactory noLog = new CompositeLogFactory(new LogFactory[0]);
        try {
            acceptor = threadPerSession
                    ? new ThreadedSocketAcceptor(this, stores, settings, noLog, new DefaultMessageFactory())
                    : new SocketAcceptor(this, stores, settings, noLog, new DefaultMessageFactory());
            acceptor.start();
        } catch (ConfigError e) {
            throw new IOException(e);
        }
    }

    @Override
    public void fromApp(Message request, SessionID session) throws FieldNotFound {
        char status = request.isSetField(Tags.ORIG_CL_ORD_ID) ? '4' : '0';
        Message report = new Message();
        report.getHeader().setString(Tags.MSG_TYPE, "8");
        for (int tag : ECHOED) {
            report.setString(tag, request.getString(tag));
        }
        String number = Long.toString(reports.incrementAndGet());
        report.setString(Tags.ORDER_ID, number);
        report.setString(Tags.EXEC_ID, number);
        report.setChar(Tags.EXEC_TYPE, status);
        report.setChar(Tags.ORD_STATUS, status);
        report.setInt(Tags.LEAVES_QTY, status == '0' ? 1 : 0);
        report.setInt(Tags.CUM_QTY, 0);
        Session.lookupSession(session).send(report);
    }

    @Override
    public InetSocketAddress address() {
        return (InetSocketAddress) acceptor.getEndpoints().iterator().next().getLocalAddress();
    }

    @Override
    public void close() {
        acceptor.stop(true);
    }
}
