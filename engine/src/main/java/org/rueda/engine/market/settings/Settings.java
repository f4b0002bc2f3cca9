package org.rueda.engine.market.settings;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Texts;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.risk.scenario.ScenarioRules;
import org.rueda.engine.risk.strategy.MarginRules;
import org.rueda.engine.risk.strategy.NakedFormula;
import org.rueda.engine.risk.strategy.Strategies;
import org.rueda.journal.record.Reason;

/** A market's settings at one time, read and checked as a whole. */
public final class Settings {
    /** How a series' close is found among its qualifying trades. */
    public enum ClosingMethod {
        MOST_TRADED,
        LAST_TRADE
    }

    /** What a subscription does to open options: Merval 3512 §5, or Rosario 670 VI. */
    public enum Rights {
        SPLIT,
        SELL
    }

    private static final int MAX_LAG_DAYS = 10;

    private final Values values;
    private final Hours hours;
    private final CallLengths calls;
    private final int negotiatedMinLots;
    private final boolean automaticExercise;
    private final boolean hasLateWindow;
    private final boolean isSimulation;
    private final boolean closingOnly;
    private final boolean tradeOnExpiry;
    private final MinimumAmount minimumAmount;
    private final ClosingMethod closingMethod;
    private final long closingWindowNanos;
    private final ModelRules model;
    private final MarginRules marginRules;
    private final ScenarioRules scenarioRules;
    private final QuotaRules quotaRules;
    private final boolean checksCredit;
    private final int premiumDays;
    private final int exerciseDays;
    private final int couponExerciseDays;
    private final boolean tracksPayments;
    private final BigDecimal closeOutPct;
    private final Fees fees;
    private final boolean sharesCoverCalls;
    private final int combinationMinLots;
    private final boolean addToAnchor;
    private final boolean implied;
    private final Rights rights;
    private final AlertThresholds alerts;
    private final int sliceWork;
    private final int maxLiveOrders;
    private final int maxIdsPerDay;
    private final int maxTradesPerDay;

    private Settings(Values values) {
        this.values = values;
        hours = Hours.read(values);
        calls = CallLengths.read(values);
        negotiatedMinLots = values.count(Setting.NEGOTIATED_LOTS, 1_000_000_000);
        automaticExercise = values.flag(Setting.AUTOMATIC_EXERCISE);
        hasLateWindow = values.flag(Setting.LATE_WINDOW);
        isSimulation = values.flag(Setting.SIMULATION);
        closingOnly = values.flag(Setting.CLOSING_ONLY);
        tradeOnExpiry = values.flag(Setting.TRADE_ON_EXPIRY);
        minimumAmount = new MinimumAmount(values);
        closingMethod = values.choice(Setting.CLOSING_METHOD, ClosingMethod.class);
        closingWindowNanos = values.minutes(Setting.CLOSING_WINDOW);
        marginRules = new MarginRules(
                values.choice(Setting.NAKED_FORMULA, NakedFormula.class),
                values.choice(Setting.STRATEGIES, Strategies.class),
                values.count(Setting.SEARCH_STEPS, Integer.MAX_VALUE));
        model = ModelRules.read(values);
        scenarioRules = new ScenarioRules(
                values.ppm(Setting.VOLATILITY_RANGE, 99),
                values.ppm(Setting.CALENDAR_CHARGE, 1000),
                values.ppm(Setting.SHORT_MINIMUM, 100));
        quotaRules = QuotaRules.read(values);
        checksCredit = values.flag(Setting.CREDIT);
        premiumDays = values.count(Setting.PREMIUM_DAYS, MAX_LAG_DAYS);
        exerciseDays = values.count(Setting.EXERCISE_DAYS, MAX_LAG_DAYS);
        couponExerciseDays = values.count(Setting.COUPON_DAYS, MAX_LAG_DAYS);
        tracksPayments = values.flag(Setting.TRACK_PAYMENTS);
        closeOutPct = Decimals.read(Setting.CLOSE_OUT_WIDTH.key(), values.text(Setting.CLOSE_OUT_WIDTH), 1000, 4);
        fees = Fees.read(values);
        sharesCoverCalls = values.flag(Setting.SHARES_COVER_CALLS);
        combinationMinLots = values.count(Setting.COMBINATION_LOTS, 1_000_000);
        addToAnchor = values.flag(Setting.LITERAL_SPREAD);
        implied = values.flag(Setting.IMPLIED);
        rights = values.choice(Setting.RIGHTS, Rights.class);
        alerts = AlertThresholds.read(values);
        sliceWork = values.count(Setting.SLICE, Integer.MAX_VALUE);
        maxLiveOrders = values.count(Setting.MAX_ORDERS, 100_000_000);
        maxIdsPerDay = values.count(Setting.MAX_IDS, 500_000_000);
        maxTradesPerDay = values.count(Setting.MAX_TRADES, 500_000_000);
    }

    /**
     * The settings with these values by key, and each other one's fallback. Throws a {@link Refusal} if one is wrong.
     */
    public static Settings of(Map<String, String> byKey) {
        return new Settings(new Values(Map.of())).with(byKey);
    }

    /** Reads the {@code key=value|key=value} text of a Configure command. */
    public static Map<String, String> parse(String text) {
        Map<String, String> byKey = new TreeMap<>();
        for (String item : Texts.items(text)) {
            int equals = item.indexOf('=');
            Refusal.expect(equals > 0, "a setting must be given as key=value, not " + item);
            byKey.put(
                    item.substring(0, equals).strip(),
                    item.substring(equals + 1).strip());
        }
        return byKey;
    }

    public Settings with(Map<String, String> byKey) {
        Map<Setting, String> texts = new EnumMap<>(Setting.class);
        texts.putAll(values.texts());
        new TreeMap<>(byKey).forEach((key, text) -> {
            Setting setting = Setting.withKey(key);
            if (setting == null) {
                throw new Refusal(Reason.INVALID, "there is no setting " + key);
            }
            Refusal.expect(!text.contains("|"), key + " must not contain a vertical bar");
            texts.put(setting, text);
        });
        return new Settings(new Values(texts));
    }

    /** The values that were given, by key. */
    public SortedMap<String, String> given() {
        SortedMap<String, String> byKey = new TreeMap<>();
        values.texts().forEach((setting, text) -> byKey.put(setting.key(), text));
        return byKey;
    }

    public String text(Setting setting) {
        return values.text(setting);
    }

    public Hours hours() {
        return hours;
    }

    public CallLengths calls() {
        return calls;
    }

    public int negotiatedMinLots() {
        return negotiatedMinLots;
    }

    public boolean automaticExercise() {
        return automaticExercise;
    }

    public boolean hasLateWindow() {
        return hasLateWindow;
    }

    public boolean isSimulation() {
        return isSimulation;
    }

    public boolean closingOnly() {
        return closingOnly;
    }

    public boolean tradeOnExpiry() {
        return tradeOnExpiry;
    }

    public MinimumAmount minimumAmount() {
        return minimumAmount;
    }

    public ClosingMethod closingMethod() {
        return closingMethod;
    }

    public long closingWindowNanos() {
        return closingWindowNanos;
    }

    public MarginRules marginRules() {
        return marginRules;
    }

    public ModelRules model() {
        return model;
    }

    public ScenarioRules scenarioRules() {
        return scenarioRules;
    }

    public QuotaRules quotaRules() {
        return quotaRules;
    }

    public boolean checksCredit() {
        return checksCredit;
    }

    public int premiumDays() {
        return premiumDays;
    }

    public int exerciseDays() {
        return exerciseDays;
    }

    public int couponExerciseDays() {
        return couponExerciseDays;
    }

    public boolean tracksPayments() {
        return tracksPayments;
    }

    public BigDecimal closeOutPct() {
        return closeOutPct;
    }

    public Fees fees() {
        return fees;
    }

    public boolean sharesCoverCalls() {
        return sharesCoverCalls;
    }

    public int combinationMinLots() {
        return combinationMinLots;
    }

    public boolean implied() {
        return implied;
    }

    public boolean addToAnchor() {
        return addToAnchor;
    }

    public Rights rights() {
        return rights;
    }

    public AlertThresholds alerts() {
        return alerts;
    }

    public int sliceWork() {
        return sliceWork;
    }

    public int maxLiveOrders() {
        return maxLiveOrders;
    }

    public int maxIdsPerDay() {
        return maxIdsPerDay;
    }

    public int maxTradesPerDay() {
        return maxTradesPerDay;
    }
}
