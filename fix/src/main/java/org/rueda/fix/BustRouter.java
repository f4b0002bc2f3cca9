package org.rueda.fix;

import org.rueda.engine.market.Series;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.venue.state.DayFills;
import org.rueda.venue.state.OrderView;
import org.rueda.venue.state.VenueState;

/** Tells of a bust or a repricing to whoever was told of the fill. */
final class BustRouter {
    private final VenueState state;
    private final ReportDelivery delivery;
    private final Report report;
    private final OrderView order = new OrderView();

    BustRouter(VenueState state, ReportDelivery delivery) {
        this.state = state;
        this.delivery = delivery;
        report = delivery.report;
    }

    void busted(TradeBustedDecoder bust) {
        tell(bust.trade(), bust.series(), Side.BUY, bust.buyAccount());
        tell(bust.trade(), bust.series(), Side.SELL, bust.sellAccount());
    }

    private void tell(long trade, int series, Side side, int account) {
        DayFills.Fill fill = state.fills().of(trade, side);
        report.isForBuyer = side == Side.BUY;
        report.standing = fill != null && fill.order() != 0 && state.orders().find(fill.order(), order) ? order : null;
        if (fill == null || fill.kind() == DayFills.Kind.FORCED) {
            refer(BustReports.NO_FILL, 0);
            delivery.tellAgent(account);
        } else if (fill.kind() == DayFills.Kind.NEGOTIATED) {
            refer(BustReports.OUTRIGHT, fill.tradedRecord());
            delivery.tellFirm(fill.login(), account);
        } else if (fill.kind() == DayFills.Kind.OUTRIGHT && isImpliedLeg(series)) {
            // The combination's fill is the record before its first leg's match.
            if (combination().legs().get(0).series().number() == series) {
                refer(BustReports.COMBINATION, fill.matchRecord() - 1);
                delivery.tellOwner(fill.login(), account);
            }
            refer(side == Side.BUY ? BustReports.BUYERS_LEG : BustReports.SELLERS_LEG, fill.matchRecord());
            delivery.tellOwner(fill.login(), account);
        } else if (fill.kind() == DayFills.Kind.OUTRIGHT) {
            refer(BustReports.OUTRIGHT, fill.matchRecord());
            delivery.tellOwner(fill.login(), account);
        } else {
            if (fill.kind() == DayFills.Kind.FIRST_LEG && report.standing != null) {
                refer(BustReports.COMBINATION, fill.matchRecord());
                delivery.tellOwner(fill.login(), account);
            }
            refer(fill.isOfBuyOrder() ? BustReports.BUYERS_LEG : BustReports.SELLERS_LEG, fill.tradedRecord());
            delivery.tellOwner(fill.login(), account);
        }
    }

    private boolean isImpliedLeg(int series) {
        return report.standing != null && order.state.series() != series;
    }

    private Series combination() {
        return state.directory().market().series(order.state.series());
    }

    private void refer(int kind, long record) {
        report.figure = record;
        report.secondFigure = kind;
    }
}
