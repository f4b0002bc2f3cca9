package org.rueda.engine.market;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.settings.Settings;
import org.rueda.journal.record.AssetClass;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.Margining;
import org.rueda.journal.record.OptionList;

/** Saves what has been declared as it stands, so that a snapshot holds nothing that was replaced or forgotten. */
public final class ReferenceData implements Stateful {
    private static final int NONE = -1;

    private final Market market;
    private final Logins logins;

    public ReferenceData(Market market, Logins logins) {
        this.market = market;
        this.logins = logins;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(market.revision());
        Stateful.save(out, market.settings().given());
        SortedMap<Integer, Calendar.Holiday> holidays = market.calendar().holidays();
        out.writeInt(holidays.size());
        for (Map.Entry<Integer, Calendar.Holiday> holiday : holidays.entrySet()) {
            out.writeInt(holiday.getKey());
            out.writeBoolean(holiday.getValue().trading());
            out.writeBoolean(holiday.getValue().settlement());
        }
        out.writeInt(market.underlyings().size());
        for (Underlying underlying : market.underlyings()) {
            save(out, underlying);
        }
        saveAccounts(out);
        SeriesSnapshot.save(out, market);
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        market.revise(in.readInt());
        market.configure(Settings.of(Stateful.loadTexts(in)));
        for (int left = in.readInt(); left > 0; left--) {
            market.calendar().declare(in.readInt(), in.readBoolean(), in.readBoolean());
        }
        for (int left = in.readInt(); left > 0; left--) {
            loadUnderlying(in);
        }
        loadAccounts(in);
        SeriesSnapshot.load(in, market);
    }

    private static void save(DataOutput out, Underlying underlying) throws IOException {
        out.writeUTF(underlying.symbol());
        out.writeShort(underlying.assetClass().value());
        out.writeShort(underlying.currency().value());
        out.writeBoolean(underlying.isCoupon());
        Underlying.Rates rates = underlying.rates();
        BigDecimal haircut = rates.haircutPct();
        out.writeUTF(haircut == null ? "" : haircut.toString());
        out.writeShort(rates.list().value());
        out.writeUTF(rates.marginPct().toString());
        out.writeLong(rates.quotaMicros());
        out.writeInt(rates.quotaList());
        out.writeUTF(rates.index());
        TradingTerms terms = underlying.trading();
        for (long figure : new long[] {terms.bandPpm(), terms.interruptPpm(), terms.opensAt(), terms.closesAt()}) {
            out.writeLong(figure);
        }
        out.writeLong(underlying.risk().volatilityPpm());
        out.writeShort(underlying.risk().margining().value());
    }

    private void loadUnderlying(DataInput in) throws IOException {
        Underlying underlying = market.admit(
                in.readUTF(), AssetClass.get(in.readShort()), Currency.get(in.readShort()), in.readBoolean());
        String haircut = in.readUTF();
        underlying.rate(new Underlying.Rates(
                OptionList.get(in.readShort()),
                new BigDecimal(in.readUTF()),
                in.readLong(),
                in.readInt(),
                haircut.isEmpty() ? null : new BigDecimal(haircut),
                in.readUTF()));
        underlying.trade(new TradingTerms(in.readLong(), in.readLong(), in.readLong(), in.readLong()));
        underlying.value(new RiskTerms(in.readLong(), Margining.get(in.readShort())));
    }

    /** An agent is admitted with its first account, so the accounts' order gives the agents theirs. */
    private void saveAccounts(DataOutput out) throws IOException {
        out.writeInt(market.accounts().size());
        for (Account account : market.accounts()) {
            out.writeUTF(account.name());
            out.writeUTF(account.agent().name());
            out.writeUTF(account.group());
        }
        for (Agent agent : market.agents()) {
            out.writeLong(agent.shares());
            out.writeUTF(agent.segment());
        }
        out.writeInt(logins.all().size() - 1);
        for (Logins.Login login : logins.all().subList(1, logins.all().size())) {
            Agent agent = login.agent();
            out.writeUTF(login.user());
            out.writeInt(agent == null ? NONE : agent.number());
        }
    }

    private void loadAccounts(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            market.open(in.readUTF(), market.admit(in.readUTF())).link(in.readUTF());
        }
        List<Agent> agents = market.agents();
        for (Agent agent : agents) {
            agent.rank(in.readLong(), in.readUTF());
        }
        for (int left = in.readInt(); left > 0; left--) {
            String user = in.readUTF();
            int agent = in.readInt();
            logins.add(new Logins.Login(user, agent == NONE ? null : agents.get(agent)));
        }
    }
}
