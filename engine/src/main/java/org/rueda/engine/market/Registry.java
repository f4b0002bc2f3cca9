package org.rueda.engine.market;

import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Texts;
import org.rueda.engine.market.settings.Hours;
import org.rueda.engine.market.settings.Settings;
import org.rueda.engine.money.Decimals;
import org.rueda.journal.record.AssetClass;
import org.rueda.journal.record.ConfigureDecoder;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.DeclareAccountDecoder;
import org.rueda.journal.record.DeclareAgentDecoder;
import org.rueda.journal.record.DeclareHolidayDecoder;
import org.rueda.journal.record.DeclareUnderlyingDecoder;
import org.rueda.journal.record.Margining;
import org.rueda.journal.record.OptionList;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.UnderlyingTermsDecoder;
import org.rueda.journal.record.Warning;
import org.rueda.journal.record.YesNo;

/** Decides and applies the declarations of settings, holidays, underlyings, agents and accounts. */
public final class Registry {
    private static final int MAX_ACCOUNTS = 10_000_000;
    private static final int MAX_SHARES = 1_000_000;
    private static final Set<String> MONEY = Set.of("ARS", "USD", "TERM-DEPOSIT", "GUARANTEE");

    private final Market market;
    private final Timetable timetable;

    private final Warnings warnings;

    /** @param postpone moves what was due on a day that has just stopped settling */
    public Registry(Market market, Timetable timetable, Warnings warnings, IntConsumer postpone, Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.warnings = warnings;
        Routes.Access operator = Routes.Access.OPERATOR;
        routes.declaration(new ConfigureDecoder(), operator, this::check, this::apply);
        routes.command(new DeclareHolidayDecoder(), operator, command -> {
            check(command);
            routes.accept();
            postpone.accept(command.date());
        });
        routes.event(new DeclareHolidayDecoder(), this::apply);
        routes.declaration(new DeclareUnderlyingDecoder(), operator, this::check, this::apply);
        routes.command(new DeclareAgentDecoder(), operator, this::decide);
        routes.event(new DeclareAgentDecoder(), this::apply);
        routes.command(new DeclareAccountDecoder(), operator, this::decide);
        routes.event(new DeclareAccountDecoder(), this::apply);
    }

    /** Whether a symbol names money in the ledger, so that no security may have it. */
    public static boolean isMoney(String symbol) {
        return MONEY.contains(symbol);
    }

    private void check(ConfigureDecoder command) {
        command.skipId();
        Settings changed = market.settings().with(Settings.parse(command.settings()));
        Refusal.unless(
                changed.isSimulation() || !market.settings().isSimulation(),
                Reason.REWRITES_HISTORY,
                "this journal is a simulation");
        market.agents().forEach(agent -> checkSegment(changed, agent.segment()));
        for (Underlying underlying : market.underlyings()) {
            Refusal.expect(
                    changed.model().setsCloses() || !underlying.risk().byScenarios(),
                    "the scenario margin of " + underlying.symbol()
                            + " needs closing_price.model; give it margin_method strategies first");
        }
    }

    private void apply(ConfigureDecoder command) {
        command.skipId();
        market.configure(market.settings().with(Settings.parse(command.settings())));
        timetable.plan();
    }

    private void check(DeclareHolidayDecoder command) {
        int day = command.date();
        Refusal.expect(Calendar.isDate(day), "date must be from 1970 to 2199");
        Calendar calendar = market.calendar();
        boolean same = calendar.isSettlementDay(day) == (command.settlement() == YesNo.YES)
                && (market.settings().hours().alwaysOpen()
                        || calendar.isTradingDay(day) == (command.trading() == YesNo.YES));
        // Before anything is listed there is no history to rewrite.
        Refusal.unless(
                same || day > timetable.lastFixedDay() || market.nextSeriesNumber() == 0,
                Reason.REWRITES_HISTORY,
                Calendar.text(day) + " has already begun");
    }

    private void apply(DeclareHolidayDecoder command) {
        market.calendar().declare(command.date(), command.trading() == YesNo.YES, command.settlement() == YesNo.YES);
        market.reschedule();
        timetable.plan();
    }

    private void check(DeclareUnderlyingDecoder command) {
        command.skipId();
        String symbol = command.symbol();
        Underlying known = market.underlying(symbol);
        Refusal.expect(Texts.isName(symbol), "symbol must have 1 to 64 bytes");
        Refusal.expect(
                !isMoney(symbol) || assetClass(command, known) == AssetClass.CURRENCY,
                symbol + " names money, so it can only be a currency");
        Underlying.Rates rates = rates(command, known);
        checkHours(trading(command, known));
        if (risk(command, known).byScenarios()) {
            Refusal.expect(rates.marginPct().signum() > 0, "margin_method scenarios needs a margin_pct above 0");
            Refusal.expect(
                    market.settings().model().setsCloses(), "margin_method scenarios needs closing_price.model = true");
        }
        Refusal.unless(
                known == null
                        || (known.assetClass() == assetClass(command, known)
                                && known.currency() == currency(command, known)),
                Reason.REWRITES_HISTORY,
                symbol + " was admitted with another class or currency");
    }

    private void apply(DeclareUnderlyingDecoder command) {
        command.skipId();
        String symbol = command.symbol();
        Underlying known = market.underlying(symbol);
        Underlying underlying = market.admit(symbol, assetClass(command, known), currency(command, known), false);
        underlying.rate(rates(command, known));
        underlying.trade(trading(command, known));
        underlying.value(risk(command, known));
        timetable.plan();
    }

    private TradingTerms trading(DeclareUnderlyingDecoder command, @Nullable Underlying known) {
        String band = command.bandPct();
        String interrupt = command.interruptPct();
        String opens = command.opensAt();
        String closes = command.closesAt();
        UnderlyingTermsDecoder clear = command.clear();
        Function<Boolean, TradingTerms> blank =
                cleared -> known != null && keeps(cleared) ? known.trading() : TradingTerms.USUAL;
        return new TradingTerms(
                band.isEmpty() ? blank.apply(clear.bandPct()).bandPpm() : TradingTerms.ppm("band_pct", band),
                interrupt.isEmpty()
                        ? blank.apply(clear.interruptPct()).interruptPpm()
                        : TradingTerms.ppm("interrupt_pct", interrupt),
                opens.isEmpty() ? blank.apply(clear.opensAt()).opensAt() : TradingTerms.hour("opens_at", opens),
                closes.isEmpty() ? blank.apply(clear.closesAt()).closesAt() : TradingTerms.hour("closes_at", closes));
    }

    private RiskTerms risk(DeclareUnderlyingDecoder command, @Nullable Underlying known) {
        String volatility = command.volatilityPct();
        UnderlyingTermsDecoder clear = command.clear();
        Function<Boolean, RiskTerms> blank =
                cleared -> known != null && keeps(cleared) ? known.risk() : RiskTerms.USUAL;
        return new RiskTerms(
                volatility.isEmpty()
                        ? blank.apply(clear.volatilityPct()).volatilityPpm()
                        : RiskTerms.volatilityPpm(volatility),
                command.marginMethod() == Margining.NULL_VAL
                        ? blank.apply(clear.marginMethod()).margining()
                        : command.marginMethod());
    }

    private void checkHours(TradingTerms terms) {
        Hours hours = market.settings().hours();
        Refusal.expect(terms.closesAt() <= hours.endOfDay(), "closes_at must not be after session.end_of_day");
        Refusal.expect(terms.open(hours) < terms.close(hours), "its series must open before they close");
    }

    private AssetClass assetClass(DeclareUnderlyingDecoder command, @Nullable Underlying known) {
        AssetClass blank =
                known != null && market.mayOmitFixedFields(command.origin()) ? known.assetClass() : AssetClass.EQUITY;
        return command.classOf() == AssetClass.NULL_VAL ? blank : command.classOf();
    }

    private Currency currency(DeclareUnderlyingDecoder command, @Nullable Underlying known) {
        Currency blank = known != null && market.mayOmitFixedFields(command.origin()) ? known.currency() : Currency.ARS;
        return command.currency() == Currency.NULL_VAL ? blank : command.currency();
    }

    private Underlying.Rates rates(DeclareUnderlyingDecoder command, @Nullable Underlying known) {
        String margin = command.marginPct();
        String quota = command.quota();
        String haircut = command.haircutPct();
        String index = command.index();
        boolean listed = command.quotaList() != DeclareUnderlyingDecoder.quotaListNullValue();
        Refusal.expect(!listed || (command.quotaList() >= 1 && command.quotaList() <= 4), "quota_list must be 1 to 4");
        UnderlyingTermsDecoder clear = command.clear();
        Function<Boolean, Underlying.Rates> blank =
                cleared -> known != null && keeps(cleared) ? known.rates() : Underlying.Rates.USUAL;
        return new Underlying.Rates(
                command.list() == OptionList.NULL_VAL
                        ? blank.apply(clear.list()).list()
                        : command.list(),
                margin.isEmpty()
                        ? blank.apply(clear.marginPct()).marginPct()
                        : Decimals.read("margin_pct", margin, 1000, 4),
                quota.isEmpty() ? blank.apply(clear.quota()).quotaMicros() : Decimals.amount("quota", quota),
                listed
                        ? (int) command.quotaList()
                        : blank.apply(clear.quotaList()).quotaList(),
                haircut.isEmpty()
                        ? blank.apply(clear.haircutPct()).haircutPct()
                        : Decimals.read("haircut_pct", haircut, 100, 4),
                index.isEmpty() ? blank.apply(clear.index()).index() : index);
    }

    private void decide(DeclareAgentDecoder command) {
        command.skipId();
        String name = command.agent();
        checkAgent(name);
        long shares = shares(command, market.agent(name));
        Refusal.expect(shares >= 0 && shares <= MAX_SHARES, "shares must be from 0 to " + MAX_SHARES);
        checkSegment(market.settings(), segment(command, market.agent(name)));
        warnings.accept(command.strict(), Warning.SIMILAR_NAME, Slips.similarAgent(market, name));
    }

    private void apply(DeclareAgentDecoder command) {
        command.skipId();
        Agent agent = market.admit(command.agent());
        agent.rank(shares(command, agent), segment(command, agent));
    }

    private long shares(DeclareAgentDecoder command, @Nullable Agent known) {
        long blank = known != null && keeps(command.clear().shares()) ? known.shares() : 1;
        return command.shares() == DeclareAgentDecoder.sharesNullValue() ? blank : command.shares();
    }

    private String segment(DeclareAgentDecoder command, @Nullable Agent known) {
        String segment = command.segment();
        String blank = known != null && keeps(command.clear().segment()) ? known.segment() : Agent.USUAL_SEGMENT;
        return segment.isEmpty() ? blank : segment.toUpperCase(Locale.ROOT);
    }

    /** Whether a blank field keeps its value. */
    private boolean keeps(boolean cleared) {
        return !cleared && market.applies(Correction.PARTIAL_CHANGES);
    }

    private static void checkSegment(Settings settings, String segment) {
        Set<String> segments = settings.quotaRules().segments().keySet();
        Refusal.expect(
                segments.isEmpty() || segments.contains(segment),
                "segment " + segment + " is not among limits.segments: " + String.join(" ", segments));
    }

    private static void checkAgent(String name) {
        Refusal.expect(
                !name.isEmpty() && Texts.isName(name + Agent.UNDISTRIBUTED), "an agent's name must have 1 to 50 bytes");
    }

    private void decide(DeclareAccountDecoder command) {
        command.skipId();
        String name = command.account();
        Account known = market.account(name);
        String agent = agent(command, known);
        Refusal.expect(Texts.isName(name) && !name.contains("|"), "an account's name must have 1 to 64 bytes and no |");
        checkAgent(agent);
        if (market.agent(agent) == null) {
            checkSegment(market.settings(), Agent.USUAL_SEGMENT);
        }
        if (known == null) {
            Refusal.expect(
                    !name.endsWith(Agent.UNDISTRIBUTED) && !name.endsWith(Agent.OWN),
                    "the market itself opens the accounts that end in " + Agent.UNDISTRIBUTED + " and " + Agent.OWN);
            Refusal.unless(market.accounts().size() < MAX_ACCOUNTS, Reason.CAPACITY, "accounts");
        } else {
            Refusal.unless(
                    known.agent().name().equals(agent),
                    Reason.REWRITES_HISTORY,
                    name + " was opened by " + known.agent().name());
        }
        warnings.accept(command.strict(), Warning.SIMILAR_NAME, Slips.similarAgent(market, agent));
    }

    private void apply(DeclareAccountDecoder command) {
        command.skipId();
        String name = command.account();
        Account account = market.open(name, market.admit(agent(command, market.account(name))));
        String group = command.group();
        account.link(group.isEmpty() && keeps(command.clear().group()) ? account.group() : group);
    }

    private String agent(DeclareAccountDecoder command, @Nullable Account known) {
        String agent = command.agent();
        return agent.isEmpty() && known != null && market.mayOmitFixedFields(command.origin())
                ? known.agent().name()
                : agent;
    }
}
