package org.rueda.fix;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Series;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.Tags;
import org.rueda.journal.record.DistributeEncoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.schema.Canonical;
import org.rueda.venue.state.Directory;

/** Turns a J into the distribution of one fill, which takes effect whole or not at all. */
final class AllocationEntry {
    private static final int MAX_ACCOUNTS = 200;

    /** Commissions and other fees, which the market doesn't book. */
    private static final int[] UNSUPPORTED = {12, 136};

    private final SessionJournal journal;
    private final Directory directory;
    private final UndistributedFills fills;
    private final RequestNames names;
    private final DistributeEncoder distribute = new DistributeEncoder();

    AllocationEntry(SessionJournal journal, Directory directory, UndistributedFills fills, RequestNames names) {
        this.journal = journal;
        this.directory = directory;
        this.fills = fills;
        this.names = names;
    }

    /** Returns the reason if it offers nothing. */
    @Nullable
    String offer(Session session, Inbound message) {
        if (!message.is(Tags.ALLOC_TRANS_TYPE, "0")) {
            return "AllocTransType (71) is 0; an allocation is neither replaced nor cancelled";
        } else if (message.firstAsking(UNSUPPORTED) != 0) {
            return Codes.unsupported(message.firstAsking(UNSUPPORTED));
        }
        int named = Math.max(
                message.all(Tags.EXEC_ID).size(), message.all(Tags.TRADE_ID).size());
        if (named != 1) {
            return "Name one fill, by its ExecID (17) or its TradeID (1003)";
        }
        Side side = Codes.side(message.letter(Tags.SIDE, '?'));
        UndistributedFills.Fill fill = message.has(Tags.EXEC_ID)
                ? fills.withExecId(message.text(Tags.EXEC_ID))
                : fills.ofTrade(message.integer(Tags.TRADE_ID), side);
        if (fill == null || !directory.reaches(session.login, fill.account())) {
            return "That is no recent fill of your undistributed account";
        }
        String symbol = directory.market().series(fill.series()).symbol();
        if (!describes(message, fill, symbol)) {
            return "That fill is of %d %s %s at %s"
                    .formatted(
                            fill.lots(),
                            symbol,
                            fill.side() == Side.BUY ? "bought" : "sold",
                            Canonical.price(fill.priceMicros()));
        }
        String shares = shares(message);
        if (shares == null) {
            return "Give each of up to " + MAX_ACCOUNTS
                    + " accounts an AllocAccount (79), and then whole lots in AllocQty (80)";
        }
        journal.stamp(journal.begin(distribute).origin(), session);
        distribute.trade(fill.trade()).putId(names.requestId.bytes, 0, names.requestId.length);
        journal.offer(
                session,
                distribute
                        .agent(directory
                                .market()
                                .account(fill.account())
                                .agent()
                                .name())
                        .to(shares));
        return null;
    }

    /** Whether all that the message says of the fill is so. Lots move at the trade's own price. */
    private static boolean describes(Inbound message, UndistributedFills.Fill fill, String symbol) {
        return IntStream.range(0, message.size()).allMatch(place -> switch (message.tagAt(place)) {
            case Tags.SYMBOL -> message.textAt(place).equals(symbol);
            case Tags.SIDE -> Codes.side(message.textAt(place).charAt(0)) == fill.side();
            case Tags.QUANTITY, Tags.LAST_QTY -> OrderEntry.lots(message.microsAt(place)) == fill.lots();
            case Tags.AVG_PX, Tags.LAST_PX, Tags.ALLOC_PRICE -> message.microsAt(place) == fill.priceMicros();
            case Tags.TRADE_ID -> message.textAt(place).equals(Long.toString(fill.trade()));
            default -> true;
        });
    }

    /** As the command spells them, or null if they are malformed. */
    private static @Nullable String shares(Inbound message) {
        List<String> shares = new ArrayList<>();
        String account = null;
        for (int place = 0; place < message.size(); place++) {
            if (message.tagAt(place) == Tags.ALLOC_ACCOUNT) {
                if (account != null) {
                    return null;
                }
                account = message.textAt(place);
            } else if (message.tagAt(place) == Tags.ALLOC_QTY) {
                long lots = OrderEntry.lots(message.microsAt(place));
                if (account == null || !isName(account) || lots < 1 || lots > Series.MAX_LOTS) {
                    return null;
                }
                shares.add(account + ":" + lots);
                account = null;
            }
        }
        boolean isWhole = account == null && shares.size() == message.integer(Tags.NO_ALLOCS);
        return isWhole && !shares.isEmpty() && shares.size() <= MAX_ACCOUNTS ? String.join("|", shares) : null;
    }

    /** A vertical bar would be read as the start of another share. */
    private static boolean isName(String account) {
        return RequestNames.fits(account) && !account.contains("|");
    }
}
