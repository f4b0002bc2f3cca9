package org.rueda.fix;

import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.market.Market;
import org.rueda.journal.Frame;
import org.rueda.journal.record.EntryRefusedDecoder;
import org.rueda.journal.record.MassQuoteDecoder;
import org.rueda.journal.record.ProtectDecoder;
import org.rueda.journal.record.QuotedDecoder;
import org.rueda.journal.record.Side;

/** Acknowledges a mass quote once its last entry has been decided, and notes who quotes each underlying. */
final class QuoteRouter {
    private final Market market;
    private final Sessions sessions;
    private final Quoters quoters;
    private final ReportDelivery delivery;
    private final MassQuoteDecoder massQuote = new MassQuoteDecoder();
    private final QuotedDecoder quoted = new QuotedDecoder();
    private final EntryRefusedDecoder refused = new EntryRefusedDecoder();
    private final UnsafeBuffer reply = new UnsafeBuffer(0, 0);

    // The mass quote in hand.
    private final ExpandableArrayBuffer refusals = new ExpandableArrayBuffer();
    private int refusalBytes;
    private int refusalCount;
    private int entries;
    private int level;

    QuoteRouter(Market market, Sessions sessions, Quoters quoters, ReportDelivery delivery) {
        this.market = market;
        this.sessions = sessions;
        this.quoters = quoters;
        this.delivery = delivery;
    }

    void command() {
        entries = 0;
        if (delivery.transaction.commandType() == MassQuoteDecoder.TEMPLATE_ID) {
            entries = QuoteReports.skipEntries(Frame.read(massQuote, delivery.transaction.command, 0));
            massQuote.skipId();
            massQuote.skipAccount();
            massQuote.wrapReply(reply);
            level = QuoteReply.level(reply);
            refusalBytes = 0;
            refusalCount = 0;
        }
    }

    void quoted(DirectBuffer buffer, int offset) {
        Frame.read(quoted, buffer, offset);
        quoters.add(
                delivery.transaction.origin().login(),
                market.series(quoted.series()).underlying());
        // An offer that waited for its bid to trade has a second event.
        if (quoted.entry() == entries && quoted.side() != Side.SELL) {
            acknowledge();
        }
    }

    void entryRefused(DirectBuffer buffer, int offset) {
        refusals.putBytes(refusalBytes, buffer, offset, Frame.length(buffer, offset));
        refusalBytes += Frame.length(buffer, offset);
        refusalCount++;
        if (Frame.read(refused, buffer, offset).entry() == entries) {
            acknowledge();
        }
    }

    /** Drop copies hear of refusals, as they do of an order's. */
    private void acknowledge() {
        Session sender = delivery.sender();
        if (sender == null) {
            return;
        }
        delivery.report.secondFigure = refusalCount;
        delivery.report.refusals = refusalCount == 0 ? null : refusals;
        if (level >= QuoteReply.EACH || (level == QuoteReply.REFUSALS && refusalCount > 0)) {
            delivery.tell(sender);
        }
        if (refusalCount > 0) {
            delivery.tell(sessions.dropCopies(sender.login.agent()));
        }
    }

    /** A command has taken effect as given. */
    void accepted() {
        Transaction transaction = delivery.transaction;
        if (transaction.commandType() == ProtectDecoder.TEMPLATE_ID) {
            ProtectDecoder protect = Frame.read(new ProtectDecoder(), transaction.command, 0);
            protect.skipId();
            int account = market.requireAccount(protect.account()).number();
            quoters.add(transaction.origin().login(), market.requireUnderlying(protect.symbol()));
            delivery.tellOwner(delivery.sender(), account);
        }
    }
}
