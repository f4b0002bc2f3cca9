package org.rueda.engine.risk.collateral;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Logins;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.risk.margin.Charge;
import org.rueda.engine.risk.margin.Margins;
import org.rueda.journal.record.CollateralMovedDecoder;
import org.rueda.journal.record.CollateralMovedEncoder;
import org.rueda.journal.record.RaiseMarginDecoder;

/** Each account's collateral, and how far beyond its margin its agent has raised what it must hold. */
public final class Holdings implements Stateful {
    private final Logins logins;
    private final Margins margins;
    private final Valuation valuation;
    private final Debts debts;
    private final EventLog log;
    private final SortedMap<Integer, SortedMap<String, BigDecimal>> byAccount = new TreeMap<>();
    private final SortedMap<Integer, BigDecimal> extraPct = new TreeMap<>();

    public Holdings(Logins logins, Margins margins, Valuation valuation, Debts debts, Routes routes) {
        this.logins = logins;
        this.margins = margins;
        this.valuation = valuation;
        this.debts = debts;
        this.log = routes.log();
        routes.event(new CollateralMovedDecoder(), e -> add(e.account(), e.asset(), new BigDecimal(e.amount())));
        // Merval 3512 §4.6.1
        routes.declaration(
                new RaiseMarginDecoder(),
                Routes.Access.AGENT,
                command -> percent(account(command), command),
                command -> {
                    Account account = account(command);
                    extraPct.put(account.number(), percent(account, command));
                    extraPct.remove(account.number(), BigDecimal.ZERO);
                });
    }

    /** Amounts of money and units of securities, by asset. */
    public SortedMap<String, BigDecimal> of(Account account) {
        return Collections.unmodifiableSortedMap(
                byAccount.getOrDefault(account.number(), Collections.emptySortedMap()));
    }

    /** Emits a change of what the account holds that is neither a deposit nor a withdrawal. */
    public void change(Account account, String asset, BigDecimal amount) {
        log.emit(log.begin(new CollateralMovedEncoder())
                .account(account.number())
                .due(CollateralMovedEncoder.dueNullValue())
                .asset(asset)
                .amount(Decimals.text(amount)));
    }

    /** The account's standing in pesos and then in dollars, at the latest prices and with its debts. */
    public List<Standing> standings(Account account) {
        return standings(account, margins.of(account), of(account));
    }

    List<Standing> standings(Account account, List<Charge> charges, Map<String, BigDecimal> held) {
        return valuation.standings(charges, held, extraPct(account), currency -> debts.of(account, currency));
    }

    /** Against margin alone, since the day's losses have just been posted, and are paid rather than guaranteed. */
    List<Standing> standingsAtDayEnd(Account account, List<Charge> charges) {
        return valuation.standings(charges, of(account), extraPct(account), currency -> BigDecimal.ZERO);
    }

    public BigDecimal extraPct(Account account) {
        return extraPct.getOrDefault(account.number(), BigDecimal.ZERO);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(byAccount.values().stream().mapToInt(Map::size).sum());
        for (Map.Entry<Integer, SortedMap<String, BigDecimal>> account : byAccount.entrySet()) {
            for (Map.Entry<String, BigDecimal> holding : account.getValue().entrySet()) {
                out.writeInt(account.getKey());
                out.writeUTF(holding.getKey());
                out.writeUTF(Decimals.text(holding.getValue()));
            }
        }
        out.writeInt(extraPct.size());
        for (Map.Entry<Integer, BigDecimal> extra : extraPct.entrySet()) {
            out.writeInt(extra.getKey());
            out.writeUTF(Decimals.text(extra.getValue()));
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            add(in.readInt(), in.readUTF(), new BigDecimal(in.readUTF()));
        }
        for (int left = in.readInt(); left > 0; left--) {
            extraPct.put(in.readInt(), new BigDecimal(in.readUTF()));
        }
    }

    private void add(int account, String asset, BigDecimal amount) {
        Map<String, BigDecimal> held = byAccount.computeIfAbsent(account, number -> new TreeMap<>());
        if (held.merge(asset, amount, BigDecimal::add).signum() == 0) {
            held.remove(asset);
        }
    }

    private Account account(RaiseMarginDecoder command) {
        command.skipId();
        return logins.requireAccount(command.account());
    }

    private static BigDecimal percent(Account account, RaiseMarginDecoder command) {
        return Decimals.read("the percent for " + account.name(), command.percent(), 1000, 4);
    }
}
