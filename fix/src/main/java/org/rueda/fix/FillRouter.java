package org.rueda.fix;

import org.rueda.journal.Frame;
import org.rueda.journal.record.ImpliedMatchedDecoder;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.OrderStateDecoder;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.record.YesNo;
import org.rueda.venue.state.OrderView;
import org.rueda.venue.state.VenueState;

/** Tells both sides of a fill, and of each of a combination's legs. Each method is about the delivery's subject. */
final class FillRouter {
    private final VenueState state;
    private final UndistributedFills fills;
    private final NegotiationRouter negotiations;
    private final ReportDelivery delivery;
    private final Transaction transaction;
    private final Report report;
    private final OrderView order = new OrderView();
    private final MatchedDecoder matched = new MatchedDecoder();
    private final ImpliedMatchedDecoder implied = new ImpliedMatchedDecoder();
    private final TradedDecoder traded = new TradedDecoder();

    private long matchRecord;
    private long impliedRecord;

    FillRouter(VenueState state, UndistributedFills fills, NegotiationRouter negotiations, ReportDelivery delivery) {
        this.state = state;
        this.fills = fills;
        this.negotiations = negotiations;
        this.delivery = delivery;
        transaction = delivery.transaction;
        report = delivery.report;
    }

    void command() {
        matchRecord = 0;
    }

    void matched() {
        matchRecord = report.record;
        Frame.read(matched, transaction.subject, 0);
        // The legs of an implied fill refer to that, so it must stay.
        if (matched.buy().type() != OrderType.IMPLIED && matched.sell().type() != OrderType.IMPLIED) {
            delivery.keepSubject();
        }
        tellBothSides(matched);
    }

    void impliedMatched() {
        impliedRecord = report.record;
        delivery.keepSubject();
        OrderStateDecoder combination =
                Frame.read(implied, transaction.subject, 0).order();
        report.isForBuyer = combination.side() == Side.BUY;
        noteTerms(combination);
        delivery.tellOwner(combination.login(), combination.account());
    }

    void traded() {
        TradedDecoder trade = Frame.read(traded, transaction.subject, 0);
        boolean isMatched = matchRecord != 0 && trade.forced() == YesNo.NO && trade.negotiated() != YesNo.YES;
        boolean isLeg = trade.combination() != TradedDecoder.combinationNullValue();
        if (fills.wants(trade)) {
            int buyer = isMatched && isLeg
                    ? Frame.read(matched, transaction.match, 0).buy().account()
                    : trade.buyAccount();
            fills.add(trade, isLeg || !isMatched ? report.record : matchRecord, buyer);
        }
        if (isLeg && matchRecord != 0) {
            report.matchRecord = matchRecord;
            tellBothSides(Frame.read(matched, transaction.match, 0));
        } else if (trade.negotiated() == YesNo.YES) {
            negotiations.traded();
        }
    }

    /** The order that came last hears first, as it is the one waiting for an answer. In an auction, the buyer does. */
    private void tellBothSides(MatchedDecoder match) {
        boolean isBuyerFirst = match.aggressor() != Side.SELL;
        tellSide(match, isBuyerFirst);
        tellSide(match, !isBuyerFirst);
    }

    private void tellSide(MatchedDecoder match, boolean isBuyer) {
        OrderStateDecoder side = isBuyer ? match.buy() : match.sell();
        long ownMatch = report.matchRecord;
        if (side.type() == OrderType.IMPLIED) {
            side = Frame.read(implied, transaction.match, 0).order();
            report.matchRecord = impliedRecord;
        }
        report.isForBuyer = isBuyer;
        noteTerms(side);
        delivery.tellOwner(side.login(), side.account());
        report.matchRecord = ownMatch;
    }

    /** Gives the report the order's stop and last day, which its events lack. */
    void noteTerms(OrderStateDecoder orderNow) {
        report.figure = 0;
        report.secondFigure = 0;
        order.wrap(orderNow, false);
        if (report.isRevised && (order.hasStop() || order.hasDate())) {
            state.orders().addTerms(order);
            report.keepTerms(order);
        }
    }
}
