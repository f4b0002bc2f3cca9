import java.math.BigDecimal;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import quickfix.*;
import quickfix.field.*;
import quickfix.fix50sp2.MarketDataRequest;
import quickfix.fix50sp2.NewOrderSingle;
import quickfix.fix50sp2.OrderCancelRequest;

/**
 * Logs on, reads the book, bids for one lot and cancels the bid.
 *
 * <p>Arguments: PORT USER ACCOUNT SYMBOL PRICE. The password is in RUEDA_PASSWORD.
 */
public final class Broker extends ApplicationAdapter {
    private final BlockingQueue<Message> received = new LinkedBlockingQueue<>();

    public static void main(String[] args) throws Exception {
        if (args.length != 5 || System.getenv("RUEDA_PASSWORD") == null) {
            throw new IllegalArgumentException("give PORT USER ACCOUNT SYMBOL PRICE, and set RUEDA_PASSWORD");
        }
        SessionID session = new SessionID("FIXT.1.1", args[1], "ROFX");
        SessionSettings settings = new SessionSettings();
        settings.setString(session, "ConnectionType", "initiator");
        settings.setString(session, "SocketConnectHost", "127.0.0.1");
        settings.setString(session, "SocketConnectPort", args[0]);
        settings.setString(session, "DefaultApplVerID", "FIX.5.0SP2");
        settings.setString(session, "HeartBtInt", "30");
        settings.setString(session, "NonStopSession", "Y");
        settings.setString(session, "ResetOnLogon", "Y");
        // Primary's dialect has a few tags, and an order of fields, that the stock dictionary lacks.
        settings.setString(session, "AppDataDictionary", "FIX50SP2.xml");
        settings.setString(session, "ValidateUserDefinedFields", "N");
        settings.setString(session, "ValidateUnorderedGroupFields", "N");

        Broker broker = new Broker();
        Initiator initiator = new SocketInitiator(
                broker, new MemoryStoreFactory(), settings, new SLF4JLogFactory(settings), new DefaultMessageFactory());
        initiator.start();
        try {
            broker.await(MsgType.LOGON);
            broker.trade(session, args[2], args[3], new BigDecimal(args[4]));
        } finally {
            initiator.stop();
        }
    }

    private void trade(SessionID session, String account, String symbol, BigDecimal price) throws Exception {
        Message book = new MarketDataRequest(new MDReqID("book"), new SubscriptionRequestType('0'), new MarketDepth(5));
        for (char side : new char[] {MDEntryType.BID, MDEntryType.OFFER}) {
            Group type = new MarketDataRequest.NoMDEntryTypes();
            type.setChar(MDEntryType.FIELD, side);
            book.addGroup(type);
        }
        Group series = new MarketDataRequest.NoRelatedSym();
        series.setString(Symbol.FIELD, symbol);
        book.addGroup(series);
        Session.sendToTarget(book, session);
        for (Group level : await(MsgType.MARKET_DATA_SNAPSHOT_FULL_REFRESH).getGroups(NoMDEntries.FIELD)) {
            String side = level.getChar(MDEntryType.FIELD) == MDEntryType.BID ? "bid" : "offer";
            System.out.println(side + " " + level.getString(MDEntrySize.FIELD) + " at " + level.getString(MDEntryPx.FIELD));
        }

        String id = "bid-" + System.currentTimeMillis();
        Message order = new NewOrderSingle(new ClOrdID(id), new Side(Side.BUY), new TransactTime(), new OrdType('2'));
        order.setString(Account.FIELD, account);
        order.setString(Symbol.FIELD, symbol);
        order.setInt(OrderQty.FIELD, 1);
        order.setDecimal(Price.FIELD, price);
        Session.sendToTarget(order, session);
        if (awaitReport(id) == OrdStatus.REJECTED) {
            return;
        }

        Message cancel = new OrderCancelRequest(new ClOrdID("cancel-" + id), new Side(Side.BUY), new TransactTime());
        cancel.setString(OrigClOrdID.FIELD, id);
        cancel.setString(Symbol.FIELD, symbol);
        Session.sendToTarget(cancel, session);
        awaitReport("cancel-" + id);
    }

    /** Prints reports up to the answer to that request, and returns its OrdStatus. */
    private char awaitReport(String id) throws Exception {
        Message report;
        do {
            report = await(MsgType.EXECUTION_REPORT, MsgType.ORDER_CANCEL_REJECT);
            System.out.println("order " + report.getString(OrderID.FIELD) + ", status " + report.getChar(OrdStatus.FIELD)
                    + ": " + report.getString(Text.FIELD));
        } while (!report.getString(ClOrdID.FIELD).equals(id));
        return report.getChar(OrdStatus.FIELD);
    }

    private Message await(String... types) throws Exception {
        while (true) {
            Message message = received.poll(20, TimeUnit.SECONDS);
            if (message == null) {
                throw new IllegalStateException("no answer; is the exchange running on that port?");
            }
            String type = message.getHeader().getString(MsgType.FIELD);
            if (java.util.List.of(types).contains(type)) {
                return message;
            }
            if (type.equals(MsgType.LOGOUT) || type.equals(MsgType.MARKET_DATA_REQUEST_REJECT)) {
                throw new IllegalStateException(message.getString(Text.FIELD));
            }
        }
    }

    @Override
    public void toAdmin(Message message, SessionID session) {
        if (message instanceof quickfix.fixt11.Logon) {
            message.setString(Username.FIELD, session.getSenderCompID());
            message.setString(Password.FIELD, System.getenv("RUEDA_PASSWORD"));
        }
    }

    @Override
    public void onLogon(SessionID session) {
        received.add(new quickfix.fixt11.Logon());
    }

    @Override
    public void fromAdmin(Message message, SessionID session) {
        if (message instanceof quickfix.fixt11.Logout) {
            received.add(message);
        }
    }

    @Override
    public void fromApp(Message message, SessionID session) {
        received.add(message);
    }
}
