import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import quickfix.*;
import quickfix.field.*;
import quickfix.fix50sp2.MarketDataRequest;
import quickfix.fix50sp2.MassQuote;
import quickfix.fix50sp2.QuoteCancel;
import quickfix.fix50sp2.SecurityListRequest;

/**
 * Quotes an underlying's options until Enter is pressed. It starts around the prices that it finds, and moves with the
 * underlying. It shows the messages, and is no way to make money.
 *
 * <p>Arguments: PORT USER ACCOUNT UNDERLYING. The password is in RUEDA_PASSWORD.
 */
public final class MarketMaker extends ApplicationAdapter {
    private static final int LOTS = 10;
    private static final double HALF_SPREAD = 0.03;
    private static final int MAX_ENTRIES = 1000;
    private static final Message STOP = new quickfix.fixt11.Heartbeat();

    // Rueda's own tags.
    private static final int PROTECTION_SECONDS = 9001;
    private static final int PROTECTION_LOTS = 9002;

    private static final class Option {
        String symbol;
        boolean isCall;
        double strike;
        BigDecimal tick;
        double value;
    }

    private final BlockingQueue<Message> received = new LinkedBlockingQueue<>();
    private final Map<String, Option> chain = new LinkedHashMap<>();
    private final SessionID session;
    private final String account;
    private final String underlying;
    private double spot = Double.NaN;
    private boolean isTripped;
    private int ids;

    private MarketMaker(SessionID session, String account, String underlying) {
        this.session = session;
        this.account = account;
        this.underlying = underlying;
    }

    public static void main(String[] args) throws Exception {
        if (args.length != 4 || System.getenv("RUEDA_PASSWORD") == null) {
            throw new IllegalArgumentException("give PORT USER ACCOUNT UNDERLYING, and set RUEDA_PASSWORD");
        }
        SessionID session = new SessionID("FIXT.1.1", args[1], "ROFX");
        SessionSettings settings = new SessionSettings();
        Map.of(
                        "ConnectionType", "initiator",
                        "SocketConnectHost", "127.0.0.1",
                        "SocketConnectPort", args[0],
                        "DefaultApplVerID", "FIX.5.0SP2",
                        "HeartBtInt", "30",
                        "NonStopSession", "Y",
                        "ResetOnLogon", "Y",
                        "AppDataDictionary", "FIX50SP2.xml",
                        "ValidateUserDefinedFields", "N",
                        "ValidateUnorderedGroupFields", "N")
                .forEach((key, value) -> settings.setString(session, key, value));

        MarketMaker maker = new MarketMaker(session, args[2], args[3]);
        Initiator initiator = new SocketInitiator(
                maker, new MemoryStoreFactory(), settings, new SLF4JLogFactory(settings), new DefaultMessageFactory());
        initiator.start();
        try {
            maker.await(MsgType.LOGON);
            maker.findChain();
            maker.findPrices();
            maker.run();
        } finally {
            initiator.stop();
        }
    }

    private void findChain() throws Exception {
        send(new SecurityListRequest(new SecurityReqID("chain"), new SecurityListRequestType(4)));
        Message list;
        do {
            list = await(MsgType.SECURITY_LIST);
            for (Group series : list.getGroups(NoRelatedSym.FIELD)) {
                String on = series.getGroup(1, NoUnderlyings.FIELD).getString(UnderlyingSymbol.FIELD);
                if (on.equals(underlying) && series.isSetField(StrikePrice.FIELD)) {
                    Option option = new Option();
                    option.symbol = series.getString(Symbol.FIELD);
                    option.isCall = series.getString(CFICode.FIELD).startsWith("OC");
                    option.strike = series.getDouble(StrikePrice.FIELD);
                    option.tick = series.getDecimal(MinPriceIncrement.FIELD);
                    chain.put(option.symbol, option);
                }
            }
        } while (!list.getBoolean(LastFragment.FIELD));
        if (chain.isEmpty() || chain.size() > MAX_ENTRIES) {
            throw new IllegalStateException(underlying + " has " + chain.size() + " options");
        }
    }

    /** The middle of each book, or else the official price, or else the close. It leaves out an option with none. */
    private void findPrices() throws Exception {
        send(marketData("prices", SubscriptionRequestType.SNAPSHOT, "015W", chain.keySet()));
        for (int left = chain.size(); left > 0; left--) {
            Message refresh = await(MsgType.MARKET_DATA_SNAPSHOT_FULL_REFRESH);
            Map<Character, Double> prices = new LinkedHashMap<>();
            for (Group entry : refresh.getGroups(NoMDEntries.FIELD)) {
                prices.put(entry.getChar(MDEntryType.FIELD), entry.getDouble(MDEntryPx.FIELD));
            }
            chain.get(refresh.getString(Symbol.FIELD)).value = prices.containsKey('0') && prices.containsKey('1')
                    ? (prices.get('0') + prices.get('1')) / 2
                    : prices.getOrDefault('W', prices.getOrDefault('5', Double.NaN));
        }
        chain.values().removeIf(option -> Double.isNaN(option.value));
        if (chain.isEmpty()) {
            throw new IllegalStateException("no option on " + underlying + " has a price to start from");
        }
        Message feed = marketData("underlying", SubscriptionRequestType.SNAPSHOT_UPDATES, "3", List.of(underlying));
        feed.setInt(MDUpdateType.FIELD, MDUpdateType.INCREMENTAL_REFRESH);
        send(feed);
        follow(await(MsgType.MARKET_DATA_SNAPSHOT_FULL_REFRESH));
    }

    private static Message marketData(String id, char kind, String types, Collection<String> symbols) {
        Message request = new MarketDataRequest(new MDReqID(id), new SubscriptionRequestType(kind), new MarketDepth(1));
        for (char letter : types.toCharArray()) {
            Group type = new MarketDataRequest.NoMDEntryTypes();
            type.setChar(MDEntryType.FIELD, letter);
            request.addGroup(type);
        }
        for (String symbol : symbols) {
            Group series = new MarketDataRequest.NoRelatedSym();
            series.setString(Symbol.FIELD, symbol);
            request.addGroup(series);
        }
        return request;
    }

    private void run() throws Exception {
        Thread keyboard = new Thread(() -> {
            new Scanner(System.in).hasNextLine();
            received.add(STOP);
        });
        keyboard.setDaemon(true);
        keyboard.start();
        protect();
        quote();
        for (Message message = received.take(); message != STOP; message = received.take()) {
            switch (type(message)) {
                case MsgType.MARKET_DATA_INCREMENTAL_REFRESH -> {
                    follow(message);
                    // After a trip it stays out of the market until the underlying moves.
                    if (isTripped) {
                        protect();
                    }
                    quote();
                }
                case MsgType.QUOTE_REQUEST -> quote();
                case MsgType.EXECUTION_REPORT -> printFill(message);
                case MsgType.MASS_QUOTE_ACKNOWLEDGEMENT -> {
                    isTripped |= message.getInt(QuoteStatus.FIELD) == QuoteStatus.REMOVED_FROM_MARKET;
                    System.out.println(message.getOptionalString(Text.FIELD).orElse("Quoted " + chain.size() + " options"));
                }
                default -> {}
            }
        }
        Message cancel = new QuoteCancel(new QuoteCancelType(QuoteCancelType.CANCEL_ALL_QUOTES));
        cancel.setString(QuoteID.FIELD, "stop");
        cancel.setString(Account.FIELD, account);
        send(cancel);
        Message answer;
        do {
            answer = await(MsgType.MASS_QUOTE_ACKNOWLEDGEMENT);
        } while (!answer.getOptionalString(QuoteID.FIELD).orElse("").equals("stop"));
        System.out.println(answer.getString(Text.FIELD));
    }

    /** Moves each value by a rough delta, which is a half at the money. */
    private void follow(Message refresh) throws FieldNotFound {
        for (Group entry : refresh.getGroups(NoMDEntries.FIELD)) {
            double before = spot;
            spot = entry.isSetField(MDEntryPx.FIELD) ? entry.getDouble(MDEntryPx.FIELD) : Double.NaN;
            for (Option option : Double.isNaN(spot - before) ? List.<Option>of() : chain.values()) {
                double callDelta = (1 + Math.tanh(10 * Math.log(before / option.strike))) / 2;
                option.value += (option.isCall ? callDelta : callDelta - 1) * (spot - before);
            }
        }
    }

    /** Has the exchange pull every quote once 30 lots have traded within 5 seconds. */
    private void protect() throws SessionNotFound {
        Message protect = massQuote(List.of());
        protect.setInt(PROTECTION_SECONDS, 5);
        protect.setInt(PROTECTION_LOTS, 3 * LOTS);
        send(protect);
        isTripped = false;
    }

    private void quote() throws SessionNotFound {
        if (!isTripped) {
            send(massQuote(chain.values()));
        }
    }

    private Message massQuote(Collection<Option> options) {
        Group set = new MassQuote.NoQuoteSets();
        set.setString(QuoteSetID.FIELD, "1");
        set.setString(UnderlyingSymbol.FIELD, underlying);
        set.setInt(TotNoQuoteEntries.FIELD, options.size());
        set.setInt(NoQuoteEntries.FIELD, 0);
        for (Option option : options) {
            BigDecimal bid = onTick(option.value * (1 - HALF_SPREAD), option.tick, RoundingMode.FLOOR);
            BigDecimal offer = onTick(option.value * (1 + HALF_SPREAD), option.tick, RoundingMode.CEILING);
            Group entry = new MassQuote.NoQuoteSets.NoQuoteEntries();
            entry.setString(QuoteEntryID.FIELD, "e" + ++ids);
            entry.setString(Symbol.FIELD, option.symbol);
            // A side that is left out is pulled.
            if (bid.signum() > 0) {
                entry.setDecimal(BidPx.FIELD, bid);
                entry.setInt(BidSize.FIELD, LOTS);
            }
            entry.setDecimal(OfferPx.FIELD, offer.max(option.tick));
            entry.setInt(OfferSize.FIELD, LOTS);
            set.addGroup(entry);
        }
        Message quotes = new MassQuote(new QuoteID("q" + ++ids));
        quotes.setInt(QuoteResponseLevel.FIELD, QuoteResponseLevel.ACKNOWLEDGE_EACH_QUOTE_MESSAGE);
        quotes.setString(Account.FIELD, account);
        quotes.addGroup(set);
        return quotes;
    }

    private static BigDecimal onTick(double price, BigDecimal tick, RoundingMode rounding) {
        return BigDecimal.valueOf(price).divide(tick, 0, rounding).multiply(tick);
    }

    private static void printFill(Message report) throws FieldNotFound {
        if (report.getChar(ExecType.FIELD) == ExecType.TRADE) {
            System.out.println((report.getChar(Side.FIELD) == Side.BUY ? "Bought " : "Sold ")
                    + report.getString(LastQty.FIELD) + " " + report.getString(Symbol.FIELD) + " at "
                    + report.getString(LastPx.FIELD));
        }
    }

    private void send(Message message) throws SessionNotFound {
        Session.sendToTarget(message, session);
    }

    private Message await(String wanted) throws Exception {
        while (true) {
            Message message = received.poll(20, TimeUnit.SECONDS);
            if (message == null) {
                throw new IllegalStateException("no answer; is the exchange running on that port?");
            } else if (type(message).equals(wanted)) {
                return message;
            }
        }
    }

    /** Throws at a message that leaves nothing more to do. */
    private static String type(Message message) throws FieldNotFound {
        String type = message.getHeader().getString(MsgType.FIELD);
        if (List.of(MsgType.LOGOUT, MsgType.REJECT, MsgType.BUSINESS_MESSAGE_REJECT, MsgType.MARKET_DATA_REQUEST_REJECT)
                .contains(type)) {
            throw new IllegalStateException(message.getOptionalString(Text.FIELD).orElse("the connection ended"));
        }
        return type;
    }

    @Override
    public void toAdmin(Message message, SessionID id) {
        if (message instanceof quickfix.fixt11.Logon) {
            message.setString(Username.FIELD, id.getSenderCompID());
            message.setString(Password.FIELD, System.getenv("RUEDA_PASSWORD"));
        }
    }

    @Override
    public void onLogon(SessionID id) {
        received.add(new quickfix.fixt11.Logon());
    }

    @Override
    public void onLogout(SessionID id) {
        received.add(new quickfix.fixt11.Logout());
    }

    @Override
    public void fromAdmin(Message message, SessionID id) {
        if (message instanceof quickfix.fixt11.Logout || message instanceof quickfix.fixt11.Reject) {
            received.add(message);
        }
    }

    @Override
    public void fromApp(Message message, SessionID id) {
        received.add(message);
    }
}
