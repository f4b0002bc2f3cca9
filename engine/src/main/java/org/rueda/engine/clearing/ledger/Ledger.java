package org.rueda.engine.clearing.ledger;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Registry;
import org.rueda.engine.market.Table;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.settings.Fee;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Rounding;
import org.rueda.engine.money.Sum;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.PostedDecoder;
import org.rueda.journal.record.PostedEncoder;
import org.rueda.journal.record.PostingKind;

/**
 * What each account is to pay or receive, by due day. An entry leaves when its day ends, as settled or into {@link
 * Arrears}.
 */
public final class Ledger implements Stateful {
    /** One balance of the ledger. */
    public record Due(int day, int account, String asset) {}

    public static final List<Currency> CURRENCIES = List.of(Currency.ARS, Currency.USD);

    private static final Comparator<Due> ORDER =
            Comparator.comparingInt(Due::day).thenComparingInt(Due::account).thenComparing(Due::asset);
    private static final int CLEARING = House.CLEARING.number();
    private static final int HOUSE_ACCOUNTS = House.values().length;

    private final Market market;
    private final Timetable timetable;
    private final EventLog log;
    private final NavigableMap<Due, BigDecimal> balances = new TreeMap<>(ORDER);

    /** Cents from trades that share a due day, by account and currency, until they are folded into the balances. */
    private final Table<Sum> tradeCents = new Table<>(Sum::new);

    /**
     * What the clearing house pays and receives of one kind nets to zero within a transaction, so these end it empty.
     */
    private final Map<String, Rounding> roundings = new HashMap<>();

    private BiConsumer<Due, BigDecimal> tradesWatcher = (due, amount) -> {};
    private int tradesDueDay;
    private boolean hasTrades;
    private long folds;

    public Ledger(Market market, Timetable timetable, Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.log = routes.log();
        routes.event(new PostedDecoder(), event -> apply(Posting.of(event)));
        routes.event(new DayEndedDecoder(), event -> {
            fold();
            balances.headMap(firstOf(event.date() + 1)).clear();
        });
    }

    /** The balances still to settle: positive where the account is to receive. */
    public SortedMap<Due, BigDecimal> balances() {
        fold();
        return Collections.unmodifiableSortedMap(balances);
    }

    /** What an account is to receive in a currency over all days, less what it is to pay. */
    public BigDecimal net(Account account, Currency currency) {
        BigDecimal net = cents(account.number(), currency).decimal(2);
        for (Due any = balances.ceilingKey(firstOf(0)); any != null; any = balances.ceilingKey(firstOf(any.day + 1))) {
            net = net.add(balances.getOrDefault(new Due(any.day, account.number(), currency.name()), BigDecimal.ZERO));
        }
        return net;
    }

    /** Whether an asset is pesos or dollars. */
    public static boolean isCurrency(String asset) {
        return asset.equals(Currency.ARS.name()) || asset.equals(Currency.USD.name());
    }

    /** A copy of one account's balances. */
    public SortedMap<Due, BigDecimal> of(Account account) {
        fold();
        SortedMap<Due, BigDecimal> own = new TreeMap<>(ORDER);
        for (Due any = balances.ceilingKey(firstOf(0)); any != null; any = balances.ceilingKey(firstOf(any.day + 1))) {
            own.putAll(balances.subMap(
                    new Due(any.day, account.number(), ""), new Due(any.day, account.number() + 1, "")));
        }
        return own;
    }

    /** The balances of a day and of those before it. */
    SortedMap<Due, BigDecimal> dueBy(int day) {
        return balances().headMap(firstOf(day + 1));
    }

    BigDecimal dueBy(int day, int account, String asset) {
        BigDecimal sum = tradesDueDay <= day && isCurrency(asset)
                ? cents(account, Currency.valueOf(asset)).decimal(2)
                : BigDecimal.ZERO;
        for (Due any = balances.ceilingKey(firstOf(0));
                any != null && any.day <= day;
                any = balances.ceilingKey(firstOf(any.day + 1))) {
            sum = sum.add(balances.getOrDefault(new Due(any.day, account, asset), BigDecimal.ZERO));
        }
        return sum;
    }

    /** The balances of one day. */
    public SortedMap<Due, BigDecimal> dueOn(int day) {
        return balances().subMap(firstOf(day), firstOf(day + 1));
    }

    /** Emits the postings that take a day's balances, exactly as they are, to a later day. */
    public void postpone(int day, int later) {
        new TreeMap<>(dueOn(day)).forEach((due, amount) -> {
            emit(timetable.date(), day, PostingKind.POSTPONED, due.account, CLEARING, due.asset, amount);
            emit(timetable.date(), later, PostingKind.POSTPONED, CLEARING, due.account, due.asset, amount);
        });
    }

    /** Emits a posting, unless it is for nothing. A negative amount goes the other way. Money goes in whole cents. */
    public void post(int date, int due, PostingKind kind, int from, int to, String asset, BigDecimal amount) {
        boolean rounds = Registry.isMoney(asset) && market.applies(Correction.WHOLE_CENTS);
        emit(date, due, kind, from, to, asset, rounds ? wholeCents(kind, from, to, asset, amount) : amount);
    }

    private BigDecimal wholeCents(PostingKind kind, int from, int to, String asset, BigDecimal amount) {
        if (from != CLEARING && to != CLEARING) {
            return amount.setScale(2, RoundingMode.HALF_UP);
        }
        Rounding rounding = roundings.computeIfAbsent(kind + asset, key -> Rounding.toDecimals(2));
        return from == CLEARING
                ? rounding.next(amount)
                : rounding.next(amount.negate()).negate();
    }

    private static Due firstOf(int day) {
        return new Due(day, Integer.MIN_VALUE, "");
    }

    private void emit(int date, int due, PostingKind kind, int from, int to, String asset, BigDecimal amount) {
        if (amount.signum() != 0) {
            log.emit(log.begin(new PostedEncoder())
                    .date(date)
                    .due(due)
                    .kind(kind)
                    .from(amount.signum() > 0 ? from : to)
                    .to(amount.signum() > 0 ? to : from)
                    .asset(asset)
                    .amount(Decimals.text(amount.abs())));
        }
    }

    /** Emits a posting dated today and due so many settlement days later. */
    public void postToday(int lag, PostingKind kind, int from, int to, String asset, BigDecimal amount) {
        int date = timetable.date();
        post(date, market.calendar().settlementDay(date, lag), kind, from, to, asset, amount);
    }

    /** Emits both fees on an amount. */
    public void charge(int date, int due, Account account, Currency currency, Fee fee, BigDecimal amount) {
        post(
                date,
                due,
                PostingKind.FEE,
                account.number(),
                House.MARKET_FEES.number(),
                currency.name(),
                Fee.on(amount, fee.marketPpm()));
        post(
                date,
                due,
                PostingKind.FEE,
                account.number(),
                House.EXCHANGE_FEES.number(),
                currency.name(),
                Fee.on(amount, fee.exchangePpm()));
    }

    /** Matba Rofex 520 §3.b. */
    public void chargeListing(Account account) {
        postToday(
                market.settings().premiumDays(),
                PostingKind.FEE,
                account.number(),
                House.MARKET_FEES.number(),
                Currency.ARS.name(),
                market.settings().fees().listing());
    }

    /** Applies a trade's premium and fees, without allocating. */
    public void traded(
            int due, Currency currency, int buyer, int seller, long premium, long marketFee, long exchangeFee) {
        if (due != tradesDueDay) {
            fold();
            tradesDueDay = due;
        }
        hasTrades = true;
        cents(buyer, currency).add(-premium - marketFee - exchangeFee);
        cents(seller, currency).add(premium - marketFee - exchangeFee);
        cents(House.MARKET_FEES.number(), currency).add(2 * marketFee);
        cents(House.EXCHANGE_FEES.number(), currency).add(2 * exchangeFee);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        save(out, balances());
    }

    public static void save(DataOutput out, SortedMap<Due, BigDecimal> balances) throws IOException {
        out.writeInt(balances.size());
        for (Map.Entry<Due, BigDecimal> balance : balances.entrySet()) {
            out.writeInt(balance.getKey().day);
            out.writeInt(balance.getKey().account);
            out.writeUTF(balance.getKey().asset);
            out.writeUTF(Decimals.text(balance.getValue()));
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        load(in, balances);
    }

    public static void load(DataInput in, SortedMap<Due, BigDecimal> balances) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            balances.put(new Due(in.readInt(), in.readInt(), in.readUTF()), new BigDecimal(in.readUTF()));
        }
    }

    private void apply(Posting posting) {
        add(
                new Due(posting.due(), posting.from(), posting.asset()),
                posting.amount().negate());
        add(new Due(posting.due(), posting.to(), posting.asset()), posting.amount());
    }

    /** Has a watcher told of the premiums and fees of the trades from here on, as they are folded. */
    void watchTrades(BiConsumer<Due, BigDecimal> watcher) {
        fold();
        tradesWatcher = watcher;
    }

    void fold() {
        for (int account = -HOUSE_ACCOUNTS;
                hasTrades && account < market.accounts().size();
                account++) {
            for (Currency currency : CURRENCIES) {
                Sum cents = cents(account, currency);
                if (!cents.isZero()) {
                    Due due = new Due(tradesDueDay, account, currency.name());
                    add(due, cents.decimal(2));
                    tradesWatcher.accept(due, cents.decimal(2));
                    cents.clear();
                }
            }
        }
        folds += hasTrades ? 1 : 0;
        hasTrades = false;
    }

    private void add(Due due, BigDecimal amount) {
        if (balances.merge(due, amount, BigDecimal::add).signum() == 0) {
            balances.remove(due);
        }
    }

    /** The part of {@link #net} that trades have added since {@link #folds} last moved. */
    public long tradeCents(int account, Currency currency) {
        return cents(account, currency).capped();
    }

    public long folds() {
        return folds;
    }

    private Sum cents(int account, Currency currency) {
        return tradeCents.get((account + HOUSE_ACCOUNTS) * CURRENCIES.size() + currency.value());
    }
}
