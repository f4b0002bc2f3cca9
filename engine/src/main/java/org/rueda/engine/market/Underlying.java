package org.rueda.engine.market;

import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.settings.Settings;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.risk.scenario.Scenarios;
import org.rueda.journal.record.AssetClass;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.OptionList;

/** What series are written on, and what may be deposited as collateral. */
public final class Underlying {
    /**
     * What the operator may change.
     *
     * @param quotaMicros the largest long if there is none
     * @param quotaList 1 to 4, or 0 for none
     * @param haircutPct null if it isn't accepted as collateral
     * @param index the index in whose first half it stands (Rosario 759 §7.3), or empty
     */
    public record Rates(
            OptionList list,
            BigDecimal marginPct,
            long quotaMicros,
            int quotaList,
            @Nullable BigDecimal haircutPct,
            String index) {
        public static final Rates USUAL = new Rates(OptionList.B, BigDecimal.ZERO, Long.MAX_VALUE, 0, null, "");
    }

    private final int number;
    private final String symbol;
    private final AssetClass assetClass;
    private final Currency currency;
    /** Whether it is a subscription coupon, whose exercise settles sooner. */
    private final boolean isCoupon;

    private final Set<Series> series = new LinkedHashSet<>();
    private final Set<Series> forwards = new LinkedHashSet<>();
    private Rates rates = Rates.USUAL;
    private TradingTerms trading = TradingTerms.USUAL;
    private RiskTerms risk = RiskTerms.USUAL;
    /** The family of its newest option, which is taken as the standard contract. */
    private @Nullable Family standardFamily;

    Underlying(int number, String symbol, AssetClass assetClass, Currency currency, boolean isCoupon) {
        this.number = number;
        this.symbol = symbol;
        this.assetClass = assetClass;
        this.currency = currency;
        this.isCoupon = isCoupon;
    }

    public int number() {
        return number;
    }

    public String symbol() {
        return symbol;
    }

    public AssetClass assetClass() {
        return assetClass;
    }

    public Currency currency() {
        return currency;
    }

    public boolean isCoupon() {
        return isCoupon;
    }

    public Rates rates() {
        return rates;
    }

    public TradingTerms trading() {
        return trading;
    }

    public RiskTerms risk() {
        return risk;
    }

    /** The scenarios that its margin_pct gives. */
    public Scenarios scenarios(Settings settings) {
        return new Scenarios(Decimals.ppm(rates.marginPct()), settings.scenarioRules());
    }

    public @Nullable Family standardFamily() {
        return standardFamily;
    }

    /** Its series that have not expired, in order of listing. */
    public List<Series> series() {
        return List.copyOf(series);
    }

    public List<Series> forwards() {
        return List.copyOf(forwards);
    }

    /** The units that its price is for. */
    public long quotedPer() {
        return standardFamily == null ? 1 : standardFamily.quotedPer();
    }

    void rate(Rates rates) {
        this.rates = rates;
    }

    void trade(TradingTerms terms) {
        trading = terms;
    }

    void value(RiskTerms terms) {
        risk = terms;
    }

    void add(Series listed) {
        series.add(listed);
        if (listed.kind() == Kind.FORWARD) {
            forwards.add(listed);
        }
        standardize(listed);
    }

    void standardize(Series listed) {
        if (listed.isOption() && listed.family().future() == null) {
            standardFamily = listed.family();
        }
    }

    void standardize(@Nullable Family family) {
        standardFamily = family;
    }

    void remove(Series expired) {
        series.remove(expired);
        forwards.remove(expired);
    }
}
