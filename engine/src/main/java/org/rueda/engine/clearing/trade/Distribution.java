package org.rueda.engine.clearing.trade;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Texts;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.settings.Hours;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.risk.PreTrade;
import org.rueda.engine.risk.limit.Restrictions;
import org.rueda.engine.trading.price.Tape;
import org.rueda.journal.record.BlockDecoder;
import org.rueda.journal.record.CorrectDecoder;
import org.rueda.journal.record.DistributeDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.Step;

/** Decides an agent's distributions and corrections (Merval 3512 §3.1.7) and its blocks (§2.18). */
public final class Distribution {
    private final Market market;
    private final Timetable timetable;
    private final Logins logins;
    private final Positions positions;
    private final Tape tape;
    private final Allocations allocations;
    private final Undistributed undistributed;
    private final PreTrade preTrade;
    private final Restrictions restrictions;

    public Distribution(
            Market market,
            Timetable timetable,
            Logins logins,
            Positions positions,
            Tape tape,
            Allocations allocations,
            Undistributed undistributed,
            PreTrade preTrade,
            Restrictions restrictions,
            Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.logins = logins;
        this.positions = positions;
        this.tape = tape;
        this.allocations = allocations;
        this.undistributed = undistributed;
        this.preTrade = preTrade;
        this.restrictions = restrictions;
        routes.command(new DistributeDecoder(), Routes.Access.AGENT, this::distribute);
        routes.command(new CorrectDecoder(), Routes.Access.AGENT, this::correct);
        routes.command(new BlockDecoder(), Routes.Access.AGENT, this::block);
    }

    private void distribute(DistributeDecoder command) {
        long trade = requireTrade(command.trade());
        command.skipId();
        String agent = command.agent();
        List<Account> candidates = Stream.of(Side.BUY, Side.SELL)
                .map(side -> tape.account(trade, side))
                .filter(account -> account.isUndistributed() && logins.reaches(account))
                .filter(account -> agent.isEmpty() || account.agent().name().equals(agent))
                .toList();
        Refusal.unless(!candidates.isEmpty(), Reason.UNKNOWN_TRADE, trade + " in an undistributed account");
        Refusal.expect(candidates.size() == 1, "both sides of the trade are undistributed, so name the agent");
        move(trade, candidates.get(0), command.to());
    }

    private void correct(CorrectDecoder command) {
        long trade = requireTrade(command.trade());
        command.skipId();
        move(trade, logins.requireAccount(command.account()), command.to());
    }

    private long requireTrade(long trade) {
        Refusal.unless(trade >= 1 && trade < tape.next(), Reason.UNKNOWN_TRADE, Long.toString(trade));
        Refusal.unless(trade >= tape.first(), Reason.TOO_LATE, "trade " + trade + " is final");
        return trade;
    }

    private void move(long trade, Account from, String to) {
        Series series = tape.series(trade);
        Side side = allocations.lots(trade, Side.BUY, from) > 0 ? Side.BUY : Side.SELL;
        long lots = allocations.lots(trade, side, from);
        Refusal.unless(lots > 0, Reason.UNKNOWN_TRADE, trade + " in " + from.name());
        Refusal.unless(
                !hasHadLastDraw(series), Reason.TOO_LATE, "the last draw of " + series.symbol() + " has been held");
        Refusal.unless(!tape.isOutdated(trade), Reason.TOO_LATE, series.symbol() + " has been adjusted since");
        Map<Account, Long> shares = shares(from, to, lots);
        long leaving = lots - shares.getOrDefault(from, 0L);
        shares.remove(from);
        Refusal.expect(leaving > 0, "the lots are in that account already");
        checkStillThere(positions.of(from, series), side, leaving, allocations.day(trade));
        if (from.isUndistributed() && side == Side.BUY) {
            checkBlocks(from, series, shares);
        }
        shares.forEach((account, share) -> checkMayOpen(from, positions.of(account, series), side, share));
        if (fitsLimits(trade, side, from, shares, leaving)) {
            shares.forEach((account, share) -> undistributed.distribute(trade, side, from, account, share));
        }
    }

    private boolean hasHadLastDraw(Series series) {
        return series.isExpired()
                || (timetable.isLastDay(series) && timetable.hasTaken(Step.LATE_DRAW))
                || (market.applies(Correction.FINAL_PRICES) && series.lastTradingDay() < timetable.today());
    }

    private Map<Account, Long> shares(Account from, String text, long lots) {
        Map<Account, Long> shares = new LinkedHashMap<>();
        for (String item : Texts.items(text)) {
            Account whole = market.account(item);
            int colon = whole == null || !logins.reaches(whole) ? item.lastIndexOf(':') : -1;
            Account account = logins.requireAccount(
                    colon < 0 ? item : item.substring(0, colon).strip());
            long share = colon < 0
                    ? lots
                    : Decimals.read("lots", item.substring(colon + 1).strip(), Series.MAX_LOTS, 0)
                            .longValueExact();
            Refusal.expect(share > 0, account.name() + " must get at least one lot");
            Refusal.expect(account.belongsTo(from.agent()), account.name() + " is another agent's account");
            Refusal.expect(!account.isUndistributed(), "lots can't go to the undistributed account");
            shares.merge(account, share, Long::sum);
        }
        long given = shares.values().stream().mapToLong(Long::longValue).sum();
        Refusal.unless(given == lots, Reason.DOES_NOT_ADD_UP, given + " lots given, of " + lots);
        return shares;
    }

    private static void checkStillThere(Position from, Side side, long lots, int tradeDay) {
        long free = side == Side.BUY ? from.held() - from.requested() : from.written() - from.blocked();
        long promised = side == Side.BUY ? from.requested() : from.blocked();
        boolean touched = promised > 0
                || (from.lostLotsSince(side, tradeDay) && !from.account().isUndistributed());
        Refusal.unless(
                !touched || lots <= free, Reason.LOTS_GONE, from.account().name());
    }

    /** An overdue agent may still say whose its trades were, but not pass one client's losses to another. */
    private void checkMayOpen(Account from, Position to, Side side, long lots) {
        if (to.account().isClients() && !to.isClosedBy(side, lots)) {
            String symbol = to.series().symbol();
            Refusal.unless(from.isUndistributed() || !restrictions.isOverdue(from.agent()), Reason.OVERDUE, symbol);
            Refusal.unless(!restrictions.hasMissedCall(to.account()), Reason.MISSED_CALL, symbol);
        }
    }

    /** What stays undistributed must still meet the blocks that this distribution doesn't fulfil. */
    private void checkBlocks(Account from, Series series, Map<Account, Long> shares) {
        long leaving = shares.values().stream().mapToLong(Long::longValue).sum();
        long fulfilled = shares.entrySet().stream()
                .mapToLong(share -> Math.min(
                        share.getValue(), positions.of(share.getKey(), series).blocked()))
                .sum();
        long unmet = positions.blocked(from.agent(), series) - fulfilled;
        long toOthers = leaving - fulfilled;
        Refusal.unless(
                unmet == 0 || toOthers == 0 || positions.of(from, series).lots() - leaving >= unmet,
                Reason.BLOCKED,
                series.symbol());
    }

    private boolean fitsLimits(long trade, Side side, Account from, Map<Account, Long> shares, long leaving) {
        Series series = tape.series(trade);
        long sign = side == Side.BUY ? 1 : -1;
        shares.forEach((account, share) -> Refusal.unless(
                positions.of(account, series).hasRoomFor(side, share), Reason.POSITION_TOO_LARGE, account.name()));
        preTrade.supposeFilled(positions.of(from, series), -sign * leaving, tape.priceMicros(trade));
        shares.forEach((account, share) ->
                preTrade.supposeFilled(positions.of(account, series), sign * share, tape.priceMicros(trade)));
        return preTrade.allow();
    }

    private void block(BlockDecoder command) {
        command.skipId();
        Account account = logins.requireAccount(command.account());
        Series series = market.requireSeries(command.symbol());
        Refusal.unless(series.isOption(), Reason.NOT_AN_OPTION, series.symbol());
        Hours hours = market.settings().hours();
        Refusal.unless(
                hours.alwaysOpen() || timetable.isBetween(hours.exerciseOpen(), hours.exerciseClose()),
                Reason.EXERCISE_CLOSED,
                series.symbol());
        Position writer = positions.of(account, series);
        long blocked = positions.blocked(account.agent(), series);
        long bought = positions.of(account.agent().undistributed(), series).held() - blocked;
        long most = Math.max(0, Math.min(bought, writer.written() - writer.blocked()));
        Refusal.expect(
                command.lots() >= 1 && command.lots() <= most,
                "a block needs written lots and undistributed purchases alike, and there are " + most + " to block");
        undistributed.block(writer, command.lots());
    }
}
