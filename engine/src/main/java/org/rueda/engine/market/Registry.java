package org.rueda.engine.market;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Texts;
import org.rueda.engine.market.settings.Settings;
import org.rueda.engine.money.Decimals;
import org.rueda.journal.record.AssetClass;
import org.rueda.journal.record.ConfigureDecoder;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.DeclareAccountDecoder;
import org.rueda.journal.record.DeclareAgentDecoder;
import org.rueda.journal.record.DeclareHolidayDecoder;
import org.rueda.journal.record.DeclareUnderlyingDecoder;
import org.rueda.journal.record.OptionList;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.YesNo;

/** Decides and applies the declarations of settings, holidays, underlyings, agents and accounts. */
public final class Registry {
    private static final int MAX_ACCOUNTS = 10_000_000;
    private static final int MAX_SHARES = 1_000_000;
    private static final Set<String> MONEY = Set.of("ARS", "USD", "TERM-DEPOSIT", "GUARANTEE");

    private final Market market;
    private final Timetable timetable;

    public Registry(Market market, Timetable timetable, Routes routes) {
        this.market = market;
        this.timetable = timetable;
        Routes.Access operator = Routes.Access.OPERATOR;
        routes.declaration(new ConfigureDecoder(), operator, this::check, this::apply);
        routes.declaration(new DeclareHolidayDecoder(), operator, this::check, this::apply);
        routes.declaration(new DeclareUnderlyingDecoder(), operator, this::check, this::apply);
        routes.declaration(new DeclareAgentDecoder(), operator, this::check, this::apply);
        routes.declaration(new DeclareAccountDecoder(), operator, this::check, this::apply);
        routes.retain(
                ConfigureDecoder.TEMPLATE_ID,
                DeclareHolidayDecoder.TEMPLATE_ID,
                DeclareUnderlyingDecoder.TEMPLATE_ID,
                DeclareAgentDecoder.TEMPLATE_ID,
                DeclareAccountDecoder.TEMPLATE_ID);
    }

    /** Whether a symbol names money in the ledger, so that no security may have it. */
    public static boolean isMoney(String symbol) {
        return MONEY.contains(symbol);
    }

    private void check(ConfigureDecoder command) {
        command.skipId();
        Settings changed = market.settings().with(Settings.parse(command.settings()));
        market.agents().forEach(agent -> checkSegment(changed, agent.segment()));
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
                same || day > timetable.lastFixedDay() || market.allSeries().isEmpty(),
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
        Refusal.expect(Texts.isName(symbol), "symbol must have 1 to 64 bytes");
        Refusal.expect(
                !isMoney(symbol) || assetClass(command) == AssetClass.CURRENCY,
                symbol + " names money, so it can only be a currency");
        rates(command);
        Underlying known = market.underlying(symbol);
        Refusal.unless(
                known == null || (known.assetClass() == assetClass(command) && known.currency() == currency(command)),
                Reason.REWRITES_HISTORY,
                symbol + " was admitted with another class or currency");
    }

    private void apply(DeclareUnderlyingDecoder command) {
        command.skipId();
        market.admit(command.symbol(), assetClass(command), currency(command), false)
                .rate(rates(command));
    }

    private static AssetClass assetClass(DeclareUnderlyingDecoder command) {
        return command.classOf() == AssetClass.NULL_VAL ? AssetClass.EQUITY : command.classOf();
    }

    private static Currency currency(DeclareUnderlyingDecoder command) {
        return command.currency() == Currency.NULL_VAL ? Currency.ARS : command.currency();
    }

    private static Underlying.Rates rates(DeclareUnderlyingDecoder command) {
        String margin = command.marginPct();
        String quota = command.quota();
        String haircut = command.haircutPct();
        boolean listed = command.quotaList() != DeclareUnderlyingDecoder.quotaListNullValue();
        Refusal.expect(!listed || (command.quotaList() >= 1 && command.quotaList() <= 4), "quota_list must be 1 to 4");
        return new Underlying.Rates(
                command.list() == OptionList.NULL_VAL ? OptionList.B : command.list(),
                margin.isEmpty() ? BigDecimal.ZERO : Decimals.read("margin_pct", margin, 1000, 4),
                quota.isEmpty() ? Long.MAX_VALUE : Decimals.amount("quota", quota),
                listed ? (int) command.quotaList() : 0,
                haircut.isEmpty() ? null : Decimals.read("haircut_pct", haircut, 100, 4),
                command.index());
    }

    private void check(DeclareAgentDecoder command) {
        command.skipId();
        checkAgent(command.agent());
        Refusal.expect(shares(command) >= 0 && shares(command) <= MAX_SHARES, "shares must be from 0 to " + MAX_SHARES);
        checkSegment(market.settings(), segment(command));
    }

    private void apply(DeclareAgentDecoder command) {
        command.skipId();
        market.admit(command.agent()).rank(shares(command), segment(command));
    }

    private static long shares(DeclareAgentDecoder command) {
        return command.shares() == DeclareAgentDecoder.sharesNullValue() ? 1 : command.shares();
    }

    private static String segment(DeclareAgentDecoder command) {
        String segment = command.segment();
        return segment.isEmpty() ? "M1" : segment.toUpperCase(Locale.ROOT);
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

    private void check(DeclareAccountDecoder command) {
        command.skipId();
        String name = command.account();
        String agent = command.agent();
        Refusal.expect(Texts.isName(name) && !name.contains("|"), "an account's name must have 1 to 64 bytes and no |");
        checkAgent(agent);
        if (market.agent(agent) == null) {
            checkSegment(market.settings(), "M1");
        }
        Account known = market.account(name);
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
    }

    private void apply(DeclareAccountDecoder command) {
        command.skipId();
        market.open(command.account(), market.admit(command.agent())).link(command.group());
    }
}
