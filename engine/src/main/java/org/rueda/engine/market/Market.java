package org.rueda.engine.market;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Text;
import org.rueda.engine.market.settings.Settings;
import org.rueda.journal.record.AssetClass;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.OriginDecoder;
import org.rueda.journal.record.Reason;

/** The directory of all that has been declared. Things are numbered in order, and a number is never used again. */
public final class Market {
    private final SeriesIndex series = new SeriesIndex();
    private final List<Consumer<Series>> forgetters = new ArrayList<>();
    private final List<Account> accounts = new ArrayList<>();
    private final List<Underlying> underlyings = new ArrayList<>();
    private final Map<String, Agent> agents = new LinkedHashMap<>();
    private final Map<Family, Family> families = new HashMap<>();
    private final Map<String, Underlying> underlyingsBySymbol = new HashMap<>();
    private final Names<Series> seriesBySymbol = series.bySymbol();
    private final Names<Account> accountsByName = new Names<>();
    private final Calendar calendar = new Calendar();
    private Settings settings = Settings.of(Map.of());
    private int revision;
    private int familyCount;

    /** The revision of the rules that is in force. */
    public int revision() {
        return revision;
    }

    public boolean applies(Correction correction) {
        return revision >= correction.revision();
    }

    /** Whether an option's exercise, or a forward's expiry, pays a difference and delivers nothing. */
    public boolean settlesInCash(Series listed) {
        return applies(Correction.CASH_SETTLEMENT)
                && listed.underlying().assetClass() == AssetClass.INDEX
                && listed.family().future() == null;
    }

    public Calendar calendar() {
        return calendar;
    }

    public Settings settings() {
        return settings;
    }

    public Series series(int number) {
        Series found = series.get(number);
        if (found == null) {
            throw new IllegalArgumentException("series " + number + " was never listed, or expired long ago");
        }
        return found;
    }

    /** False for a series that expired so long ago that it has been forgotten. */
    public boolean hasSeries(int number) {
        return series.get(number) != null;
    }

    /** The number that the next series gets. */
    public int nextSeriesNumber() {
        return series.nextNumber;
    }

    /** Has a part drop what it keeps of each series as that is forgotten. */
    public void onForgotten(Consumer<Series> forgetter) {
        forgetters.add(forgetter);
    }

    /** The newest series with that symbol. Tickers carry no year, so an expired one's may be listed again. */
    public @Nullable Series series(String symbol) {
        return seriesBySymbol.get(symbol);
    }

    public @Nullable Series series(Text symbol) {
        return seriesBySymbol.get(symbol);
    }

    /** A copy of the series that are live or expired lately, in order of listing. */
    public List<Series> allSeries() {
        return List.copyOf(series.known());
    }

    /** A copy of the series that have not expired, in order of listing. */
    public List<Series> liveSeries() {
        return List.copyOf(series.live());
    }

    public Account account(int number) {
        return accounts.get(number);
    }

    public @Nullable Account account(String name) {
        return accountsByName.get(name);
    }

    public @Nullable Account account(Text name) {
        return accountsByName.get(name);
    }

    public List<Account> accounts() {
        return Collections.unmodifiableList(accounts);
    }

    public Underlying underlying(int number) {
        return underlyings.get(number);
    }

    public @Nullable Underlying underlying(String symbol) {
        return underlyingsBySymbol.get(symbol);
    }

    public List<Underlying> underlyings() {
        return Collections.unmodifiableList(underlyings);
    }

    public @Nullable Agent agent(String name) {
        return agents.get(name);
    }

    public int agentCount() {
        return agents.size();
    }

    public List<Agent> agents() {
        return List.copyOf(agents.values());
    }

    public Series requireSeries(String symbol) {
        Series found = require(series(symbol), Reason.UNKNOWN_SERIES, symbol);
        Refusal.unless(!found.isExpired(), Reason.SERIES_CLOSED, symbol);
        return found;
    }

    public Underlying requireUnderlying(String symbol) {
        return require(underlying(symbol), Reason.UNKNOWN_UNDERLYING, symbol);
    }

    public Agent requireAgent(String name) {
        return require(agent(name), Reason.UNKNOWN_AGENT, name);
    }

    public Account requireAccount(String name) {
        return require(account(name), Reason.UNKNOWN_ACCOUNT, name);
    }

    /** Whether a declaration may leave out what can't change. A row of the market folder must go on saying it. */
    boolean mayOmitFixedFields(OriginDecoder origin) {
        return applies(Correction.PARTIAL_CHANGES) && origin.login() != Logins.FOLDER;
    }

    void revise(int next) {
        revision = next;
    }

    void configure(Settings changed) {
        settings = changed;
        calendar.tradeEveryDay(changed.hours().alwaysOpen());
        reschedule();
    }

    void reschedule() {
        series.live().forEach(this::schedule);
    }

    Underlying admit(String symbol, AssetClass assetClass, Currency currency, boolean isCoupon) {
        return underlyingsBySymbol.computeIfAbsent(symbol, absent -> {
            Underlying admitted = new Underlying(underlyings.size(), symbol, assetClass, currency, isCoupon);
            underlyings.add(admitted);
            return admitted;
        });
    }

    Agent admit(String name) {
        Agent agent = agents.get(name);
        if (agent == null) {
            agent = new Agent(agents.size(), name);
            agents.put(name, agent);
            open(name + Agent.UNDISTRIBUTED, agent);
            open(name + Agent.OWN, agent);
        }
        return agent;
    }

    Account open(String name, Agent agent) {
        Account account = account(name);
        if (account == null) {
            account = new Account(accounts.size(), name, agent);
            accounts.add(account);
            accountsByName.put(name, account);
            agent.add(account);
        }
        return account;
    }

    Series list(Contract contract, Series.Terms terms) {
        Family family = family(
                contract.underlying(),
                contract.future(),
                contract.currency(),
                BigDecimal.valueOf(contract.lot()),
                contract.quotedPer());
        Series listed = new Series(series.nextNumber, contract, family, terms);
        series.add(listed);

        listed.underlying().add(listed);
        schedule(listed);
        return listed;
    }

    void expire(Series expired) {
        expired.expire();
        expired.underlying().remove(expired);
        series.expire(expired);
    }

    SeriesIndex index() {
        return series;
    }

    void forgetExpired(int endedDay) {
        if (applies(Correction.FORGETTING)) {
            Set<Series> gone = series.forget(endedDay);
            families.values().removeIf(family -> gone.contains(family.future()));
            gone.forEach(each -> forgetters.forEach(forgetter -> forgetter.accept(each)));
        }
    }

    Family family(Underlying underlying, @Nullable Series future, Currency currency, BigDecimal units, long quotedPer) {
        return families.computeIfAbsent(
                Family.of(-1, underlying, future, currency, units, quotedPer),
                key -> Family.of(familyCount++, underlying, future, currency, units, quotedPer));
    }

    /**
     * Merval 3512 §3.1.5: an option last trades on the day before its expiry. Rosario 759 §9.4: a future, on the day.
     */
    public int lastTradingDay(Kind kind, int expiryDay) {
        boolean dayBefore = (kind == Kind.CALL || kind == Kind.PUT) && !settings.tradeOnExpiry();
        return calendar.tradingDayBefore(dayBefore ? expiryDay : expiryDay + 1);
    }

    private void schedule(Series listed) {
        int last = lastTradingDay(listed.kind(), listed.expiryDay());
        for (Series.Part leg : listed.legs()) {
            last = Math.min(last, leg.series().lastTradingDay());
        }
        listed.schedule(last);
    }

    private static <T> T require(@Nullable T found, Reason reason, String name) {
        if (found == null) {
            throw new Refusal(reason, name);
        }
        return found;
    }
}
