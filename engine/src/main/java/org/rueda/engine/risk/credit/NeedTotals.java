package org.rueda.engine.risk.credit;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.agrona.sbe.MessageDecoderFlyweight;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.trading.book.OwnOrders;
import org.rueda.journal.record.ClosePricedDecoder;
import org.rueda.journal.record.ConfigureDecoder;
import org.rueda.journal.record.CouponListedDecoder;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.DeclareSeriesDecoder;
import org.rueda.journal.record.DeclareUnderlyingDecoder;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.MarginChargedDecoder;
import org.rueda.journal.record.ReviseDecoder;
import org.rueda.journal.record.SeriesAdjustedDecoder;
import org.rueda.journal.record.SettleDecoder;
import org.rueda.journal.record.SpotAdjustedDecoder;
import org.rueda.journal.record.SpotDecoder;

/**
 * Every account's needs. They are derived, so they are neither journaled nor saved. An account's are worked out when
 * first asked for, and from then on only the positions that have changed, or whose prices have, are measured again.
 */
public final class NeedTotals {

    private final Market market;
    private final Timetable timetable;
    private final Positions positions;
    private final OwnOrders own;
    private final LotRisks risks;
    private final NightGroups groups;
    private final Outcomes scratch = new Outcomes();

    /** By the account's number. */
    private @Nullable AccountNeed[] accounts = {};
    /** By the position's index. */
    private @Nullable PositionNeed[] parts = {};

    private boolean isEmpty = true;
    private int day;

    public NeedTotals(
            Market market,
            Timetable timetable,
            Positions positions,
            OwnOrders own,
            LotRisks risks,
            NightGroups groups,
            Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.positions = positions;
        this.own = own;
        this.risks = risks;
        this.groups = groups;
        for (MessageDecoderFlyweight revalues : List.of(
                new SpotDecoder(),
                new SettleDecoder(),
                new ClosePricedDecoder(),
                new MarginChargedDecoder(),
                new DayEndedDecoder(),
                new SpotAdjustedDecoder(),
                new SeriesAdjustedDecoder(),
                new CouponListedDecoder(),
                new ConfigureDecoder(),
                new ReviseDecoder(),
                new DeclareUnderlyingDecoder())) {
            routes.event(revalues, event -> clear());
        }
        routes.event(new DeclareSeriesDecoder(), command -> {
            command.skipId();
            Series listed = requireNonNull(market.series(command.symbol()));
            if (!listed.isCombination() && (listed.kind() == Kind.FUTURE || risks.has(listed))) {
                clear();
            }
        });
    }

    public void changed(Position position, boolean byTrade) {
        if (isEmpty) {
            return;
        }
        if (byTrade) {
            risks.traded(position.series());
        }
        PositionNeed part = known(position);
        if (part != null) {
            part.account.changed(part);
            return;
        }
        AccountNeed account = known(position.accountNumber());
        if (account != null) {
            open(position, account);
        }
    }

    /** Works out the scenarios of the series that have positions, which the open does so that no order has to. */
    void prepare() {
        begin();
        market.liveSeries().stream()
                .filter(series -> positions.openInterest(series) > 0)
                .forEach(risks::of);
    }

    @Nullable
    AccountNeed known(int account) {
        return account >= 0 && account < accounts.length ? accounts[account] : null;
    }

    AccountNeed of(Account account) {
        begin();
        AccountNeed known = known(account.number());
        return known == null ? open(account) : known;
    }

    /** The position's need, with its series' latest price. */
    PositionNeed of(Position position) {
        begin();
        risks.catchUp();
        PositionNeed part = known(position);
        if (part != null) {
            return part;
        }
        AccountNeed account = of(position.account());
        part = known(position);
        return part == null ? open(position, account) : part;
    }

    private @Nullable PositionNeed known(Position position) {
        return position.index() < parts.length ? parts[position.index()] : null;
    }

    void measure(AccountNeed account) {
        long moves = risks.catchUp();
        if (moves != account.moves) {
            findMoved(account);
            account.moves = moves;
        }
        for (PositionNeed part = account.stale; part != null; part = part.nextStale) {
            part.isStale = false;
            part.measure(scratch, own);
        }
        account.stale = null;
    }

    /** Goes through the series that have moved, or through the account's positions if those are fewer. */
    private void findMoved(AccountNeed account) {
        int looks = account.positions.size();
        LotRisk risk = risks.lastMoved();
        for (; risk != null && risk.movedAt > account.moves && looks > 0; risk = risk.earlier, looks--) {
            Position position = positions.find(account.account, risk.series);
            PositionNeed part = position == null ? null : known(position);
            if (part != null) {
                account.changed(part);
            }
        }
        for (int i = 0; risk != null && risk.movedAt > account.moves && i < account.positions.size(); i++) {
            if (account.positions.get(i).lot.movedAt > account.moves) {
                account.changed(account.positions.get(i));
            }
        }
    }

    private void begin() {
        if (day != timetable.today()) {
            clear();
            day = timetable.today();
        }
        isEmpty = false;
    }

    private void clear() {
        if (!isEmpty) {
            accounts = new AccountNeed[0];
            parts = new PositionNeed[0];
            risks.clear();
            isEmpty = true;
        }
    }

    private AccountNeed open(Account account) {
        if (account.number() >= accounts.length) {
            accounts = Arrays.copyOf(accounts, Math.max(market.accounts().size(), 2 * accounts.length));
        }
        AccountNeed need = new AccountNeed(account, risks.catchUp());
        accounts[account.number()] = need;
        need.groups = KeptGroup.bySeries(groups.of(account));
        positions.of(account).forEach(position -> open(position, need));

        return need;
    }

    private PositionNeed open(Position position, AccountNeed account) {
        if (position.index() >= parts.length) {
            parts = Arrays.copyOf(parts, 2 * position.index() + 1);
        }
        PositionNeed part = new PositionNeed(position, account, risks.of(position.series()));
        parts[position.index()] = part;
        account.positions.add(part);
        if (part.lot.scanned == null) {
            part.groups = account.groups.getOrDefault(position.series().number(), List.of());
            part.groups.forEach(group -> group.join(part));
        }
        account.changed(part);
        return part;
    }
}
