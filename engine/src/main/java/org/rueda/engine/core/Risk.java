package org.rueda.engine.core;

import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.clearing.position.CashTrades;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.Refusals;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.risk.PreTrade;
import org.rueda.engine.risk.collateral.Debts;
import org.rueda.engine.risk.collateral.Holdings;
import org.rueda.engine.risk.collateral.Valuation;
import org.rueda.engine.risk.credit.Credit;
import org.rueda.engine.risk.credit.CreditLines;
import org.rueda.engine.risk.credit.Funds;
import org.rueda.engine.risk.credit.LotRisks;
import org.rueda.engine.risk.credit.NeedTotals;
import org.rueda.engine.risk.credit.NightGroups;
import org.rueda.engine.risk.limit.Limits;
import org.rueda.engine.risk.limit.Quotas;
import org.rueda.engine.risk.limit.SizeCaps;
import org.rueda.engine.risk.margin.Margins;
import org.rueda.engine.trading.book.OwnOrders;
import org.rueda.engine.trading.price.CurrentPrices;
import org.rueda.engine.trading.price.Prices;

/** Margin, collateral and the checks before a trade, put together. */
final class Risk {

    final Margins margins;
    final Valuation valuation;
    final Debts debts;
    final Holdings holdings;
    final PreTrade checks;
    final Limits limits;

    /** @param engine has its market, ledger, positions and prices by now */
    Risk(Engine engine, OwnOrders own, CashTrades cashTrades, SnapshotFormat snapshot, Routes routes) {
        Market market = engine.market();
        Timetable time = engine.timetable();
        Logins logins = engine.logins();
        Positions positions = engine.positions();
        Prices prices = engine.prices();
        CurrentPrices current = engine.currentPrices();
        Ledger ledger = engine.ledger();

        limits = snapshot.add("limits", new Limits(market, time, logins, routes));
        Quotas quotas = new Quotas(market, positions, cashTrades, prices, limits, logins, routes);
        SizeCaps caps = new SizeCaps(market, logins, positions, prices, limits, routes);

        margins = new Margins(market, time, positions, prices, current, engine.model(), routes.log());
        valuation = new Valuation(market, prices);
        debts = snapshot.add("debts", new Debts(market, positions, current, ledger, engine.arrears(), routes));
        holdings = snapshot.add("holdings", new Holdings(logins, margins, valuation, debts, routes));

        CreditLines lines = snapshot.add("credit lines", new CreditLines(market, logins, routes));
        NightGroups groups = snapshot.add("night groups", new NightGroups(market, positions, routes));
        LotRisks lots = new LotRisks(market, prices, current, engine.model());
        NeedTotals totals = new NeedTotals(market, time, positions, own, lots, groups, routes);
        Funds funds = new Funds(market, holdings, valuation, debts, ledger, lines, totals, routes);
        Credit credit = new Credit(market, logins, prices, lines, totals, funds, new Refusals(routes.log()));
        checks = new PreTrade(positions, quotas, caps, credit, totals);
    }
}
