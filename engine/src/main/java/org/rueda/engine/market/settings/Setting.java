package org.rueda.engine.market.settings;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.risk.strategy.MarginRules;

/** Every setting, with the value that it has where neither the rulebook nor the market gives one. */
public enum Setting {
    RULEBOOK("rulebook", "", "The rulebook that the settings started from"),
    SIMULATION("simulation", "false", "Marks the journal as a simulation, for good, and lets agents send spot_trade"),
    OPEN("session.open", "11:00", "When orders are first accepted"),
    CLOSE("session.close", "17:00", "When trading stops and day orders expire"),
    END_OF_DAY("session.end_of_day", "21:00", "When closes, variation and margin are fixed; never before the close"),
    ALWAYS_OPEN("session.always_open", "false", "Takes orders and exercises at any hour of any day"),
    OPENING_CALL("auction.open_minutes", "0", "The call before the open; 0 for none"),
    CLOSING_CALL("auction.close_minutes", "0", "The call that ends at each series' close; 0 for none"),
    REOPENING_CALL("auction.reopen_minutes", "0", "The call after a resume or an interruption; 0 for neither"),
    NEGOTIATED_LOTS("negotiated.min_lots", "0", "The smallest negotiated trade; 0 allows none"),
    EXERCISE_OPEN("exercise.open", "12:00", "When exercise requests and blocks are first accepted"),
    EXERCISE_CLOSE("exercise.close", "15:00", "When they stop, and the draw is held"),
    LATE_WINDOW(
            "exercise.late_window", "true", "With false there is no second window, and its draw counts as that day's"),
    LATE_EXERCISE_OPEN("exercise.late_open", "17:00", "When the last trading day's second window opens"),
    LATE_EXERCISE_CLOSE("exercise.late_close", "20:00", "When it closes, and its draw is held"),
    AUTOMATIC_EXERCISE("exercise.automatic", "false", "Exercises what is in the money at the last draw"),
    DRAW_DELAY("draw.delay_minutes", "0", "The wait between a window's end and its draw, for a beacon"),
    LAST_DAY_CLOSE("last_day.close", "15:00", "When an option stops trading on its last day"),
    CLOSING_ONLY("last_day.closing_only", "false", "Accepts only orders that close a position on that day"),
    TRADE_ON_EXPIRY("last_day.on_expiry_date", "false", "Makes the expiry date an option's last trading day"),
    MINIMUM_MODE("minimum_amount.mode", "off", "off, mark or restrict"),
    MINIMUM_TIERS("minimum_amount.tiers", "0:200 0.02:400 0.04:600 0.07:800 0.10:1000", "price:amount, from 0 up"),
    MINIMUM_LATE_FACTOR("minimum_amount.late_factor", "5", "What the amounts are multiplied by near the close"),
    MINIMUM_LATE_MINUTES("minimum_amount.late_minutes", "10", "How near that is"),
    CLOSING_METHOD("closing_price.method", "most-traded", "most-traded or last-trade"),
    CLOSING_WINDOW("closing_price.window_minutes", "10", "How far before the last trade most-traded looks"),
    MODEL_CLOSES("closing_price.model", "false", "Closes options at credible trades and quotes, else by the model"),
    CLOSING_LOTS("closing_price.min_lots", "0", "The lots that a credible price needs, traded or on each side"),
    CLOSING_WIDEST("closing_price.widest_pct", "0", "The widest credible quote, against its middle; 0 for any"),
    PESO_RATE("rates.ars_pct", "0", "The model's continuous rate for a year, in pesos"),
    DOLLAR_RATE("rates.usd_pct", "0", "The same in dollars"),
    NAKED_FORMULA("margin.naked", "merval-3512", "rosario-670, merval-3512 or byma-3562"),
    STRATEGIES("margin.strategies", "all", "none, spreads or all"),
    SEARCH_STEPS("margin.search_steps", "" + MarginRules.DEFAULT_MAX_STEPS, "The bound on the search for butterflies"),
    VOLATILITY_RANGE("margin.volatility_range_pct", "20", "How far scenarios move a volatility, as a part of it"),
    CALENDAR_CHARGE("margin.calendar_pct", "10", "The part of margin_pct that scenarios ask on offsetting futures"),
    SHORT_MINIMUM("margin.short_minimum_pct", "1", "The least that scenarios ask on written options, of the spot"),
    LIMITS_ENABLED("limits.enabled", "true", "Checks quotas, limits and the bar on naked writing"),
    CREDIT("limits.credit", "false", "Refuses an order that its account's collateral and line don't cover"),
    QUOTA_SCHEME("limits.quota", "merval-3512", "rosario-670, merval-3512 or byma-3562"),
    GLOBAL_QUOTA("limits.global", "none", "Pesos per share, over all options"),
    EQUITY_CALLS("limits.equity_calls", "none", "Pesos per share, in calls on shares"),
    EQUITY_PUTS("limits.equity_puts", "none", "Pesos per share, in puts on shares; under rosario-670, pesos in all"),
    BOND_OPTIONS("limits.bond_options", "none", "Pesos per share, in options on bonds"),
    QUOTA_LISTS("limits.quota_lists", "", "list:pesos per share, in calls on one underlying of that list"),
    SEGMENTS("limits.segments", "", "segment:pesos, an agent's whole allocation"),
    CONCENTRATION("limits.concentration_pct", "100", "The part of the allocation that linked accounts may use"),
    INDEX_FUTURES("limits.index_futures", "1000000", "Pesos per share, in index futures and options on them"),
    PREMIUM_DAYS("settlement.premium_days", "1", "Settlement days from a trade to its premium"),
    EXERCISE_DAYS("settlement.exercise_days", "3", "Settlement days from an exercise to its delivery"),
    COUPON_DAYS("settlement.coupon_exercise_days", "1", "The same for a coupon series"),
    DISTRIBUTION_DEADLINE("settlement.distribution_until", "12:00", "When the previous day's trades become final"),
    TRACK_PAYMENTS("settlement.track_payments", "false", "An obligation stands until its payment is recorded"),
    CLOSE_OUT_WIDTH("close_out.within_pct", "10", "How far from a series' latest price a close-out may trade"),
    EQUITY_PREMIUM_FEE("fees.equity_premium_pct", "0.20", "The market's fee and the exchange's: one rate, or two"),
    BOND_PREMIUM_FEE("fees.bond_premium_pct", "0.03", "The same on premiums of options on bonds"),
    OTHER_PREMIUM_FEE("fees.other_premium_pct", "0", "The same on premiums of any other option"),
    EQUITY_EXERCISE_FEE("fees.equity_exercise_pct", "0", "The same on exercises of options on shares"),
    BOND_EXERCISE_FEE("fees.bond_exercise_pct", "0.03", "The same on exercises of options on bonds"),
    FUTURES_FEE("fees.futures_pct", "0", "The same on the amount of a future or forward"),
    LISTING_FEE("fees.listing", "0", "Pesos for listing a combination on request"),
    SHARES_COVER_CALLS("collateral.shares_for_calls", "true", "Accepts a list B share against calls on it"),
    COMBINATION_LOTS("combinations.option_min_lots", "20", "The smallest order in a combination of options"),
    LITERAL_SPREAD("combinations.add_to_anchor", "false", "Adds an inter-product spread's price to either anchor"),
    IMPLIED(
            "combinations.implied",
            "false",
            "Lets a combination of two legs, one lot each, trade with its legs' books"),
    ODD_MONTH("listing.odd_month", "true", "Allows options on shares to expire in the nearest odd month too"),
    RIGHTS("corporate.rights", "split", "split the series, or sell the coupons"),
    WASH_SECONDS("alerts.wash_seconds", "300", "How soon a ring of accounts must end flat"),
    WASH_LOTS("alerts.wash_lots", "50", "The lots that each account of a ring must buy and sell"),
    WASH_OTHER("alerts.wash_other_pct", "10", "The most of its lots that may be left open, or traded outside the ring"),
    SPOOFING_LOTS("alerts.spoofing_lots", "50", "The lots that must be cancelled after a fill on the other side"),
    SPOOFING_RATIO("alerts.spoofing_ratio", "5", "How many times the account's lots on the filled side they must be"),
    SPOOFING_SECONDS("alerts.spoofing_seconds", "5", "How soon after the fill they must be cancelled"),
    SPOOFING_REPEATS("alerts.spoofing_repeats", "3", "How often that must happen in one series"),
    SPOOFING_MINUTES("alerts.spoofing_minutes", "30", "Within how long"),
    CLOSE_MOVE("alerts.close_move_pct", "1", "How far an account's trades must move a close"),
    CLOSE_RATIO("alerts.close_ratio", "5", "How many times their cost its margin or variation must gain"),
    CLOSE_GAIN("alerts.close_gain", "1000", "The least such gain, in the series' currency"),
    FRONT_RUNNING_SECONDS("alerts.front_running_seconds", "30", "How long before a client's order an own trade counts"),
    FRONT_RUNNING_LOTS("alerts.front_running_lots", "100", "The lots that make a client's order large"),
    MESSAGES_MINUTES("alerts.messages_minutes", "10", "The span over which an account's orders in a series count"),
    MESSAGES_ORDERS("alerts.messages_orders", "500", "The fewest orders and replaces that raise an alert"),
    MESSAGES_RATIO("alerts.messages_ratio", "100", "How many of them there must be for each trade"),
    MESSAGES_QUOTE("alerts.messages_quote_pct", "10", "What a side of a quote counts for, beside an order"),
    SLICE("capacity.slice", "30000", "The work after which a long job lets orders pass; a position is about 10"),
    MAX_ORDERS("capacity.live_orders", "5000000", "The most orders that may be live at once"),
    MAX_IDS("capacity.ids_per_day", "25000000", "The most ids that may be used in a day"),
    MAX_TRADES("capacity.trades_per_day", "25000000", "The trades after which a day takes no more orders");

    private final String key;
    private final String fallback;
    private final String description;

    Setting(String key, String fallback, String description) {
        this.key = key;
        this.fallback = fallback;
        this.description = description;
    }

    public static @Nullable Setting withKey(String key) {
        return Arrays.stream(values())
                .filter(setting -> setting.key.equals(key))
                .findFirst()
                .orElse(null);
    }

    public String key() {
        return key;
    }

    public String fallback() {
        return fallback;
    }

    public String description() {
        return description;
    }
}
