package org.rueda.cli.primary;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rueda.cli.market.Product;

/** Turns Primary's instruments into rows of instruments.csv and underlyings.csv, by their CFI codes and symbols. */
final class Translation {
    /** Why an instrument is not listed, in words that follow a count of such instruments. */
    static final class LeftOut extends RuntimeException {
        private static final long serialVersionUID = 1;

        /** What is particular to this one, or empty. */
        final String detail;

        LeftOut(String reason) {
            this(reason, "");
        }

        LeftOut(String reason, String detail) {
            super(reason, null, false, false);
            this.detail = detail;
        }
    }

    private static final String MONTH = "[A-Z]{3}\\d\\d";
    /** A letter after the month marks the wholesale book of the same contract: DLR/DIC24A. */
    private static final Pattern FUTURE = Pattern.compile("(?<product>[^/]+)/" + MONTH + " ?[A-Z]?");

    private static final Pattern SPREAD =
            Pattern.compile("(?<product>[^/]+)/(?<near>" + MONTH + ")/(?<far>" + MONTH + ") ?(?<book>[A-Z]?)");
    private static final Pattern OPTION = Pattern.compile("(?<future>\\S+) (?<strike>\\d+(\\.\\d+)?) ?[CP]");
    private static final Pattern ROUTED_TO_BYMA = Pattern.compile("MERV - XMEV - (\\S+) - .*");

    /** @param underlying null for what is on a future */
    record Rows(
            Map<String, @Nullable Object> series, @Nullable Map<String, @Nullable Object> underlying) {}

    private final Set<String> shares;
    private final @Nullable BymaOptions bymaOptions;
    private final boolean hasTodaysTerms;

    /** @param hasTodaysTerms whether A3's products get their hours and scenario margin */
    Translation(List<Instrument> all, @Nullable BymaOptions bymaOptions, boolean hasTodaysTerms) {
        this.bymaOptions = bymaOptions;
        this.hasTodaysTerms = hasTodaysTerms;
        shares = all.stream()
                .filter(instrument -> instrument.cfiCode().startsWith("ES"))
                .map(instrument -> bare(instrument.symbol()))
                .collect(Collectors.toSet());
    }

    /** A symbol of BYMA's without what Primary puts around it. */
    static String bare(String symbol) {
        return ROUTED_TO_BYMA.matcher(symbol).replaceFirst("$1");
    }

    /** Futures are 0, options 1 and spreads 2: each may refer only to those before it. */
    static int tier(Instrument instrument) {
        if (instrument.cfiCode().startsWith("O")) {
            return 1;
        }
        return SPREAD.matcher(instrument.symbol()).matches() ? 2 : 0;
    }

    /** Throws {@link LeftOut} for what Rueda cannot or should not list. */
    Rows rows(Instrument instrument) {
        Map<String, @Nullable Object> underlying = null;
        Map<String, @Nullable Object> row = new HashMap<>();
        String cfi = instrument.cfiCode();
        Matcher spread = SPREAD.matcher(instrument.symbol());
        if (cfi.startsWith("F") && spread.matches()) {
            row.put("kind", "spread");
            row.put("legs", leg(spread, "near") + "|" + leg(spread, "far"));
        } else if (cfi.startsWith("F")) {
            row.put("kind", "future");
            row.put("underlying", product(instrument));
            putContract(instrument, row);
            underlying = underlying(instrument);
        } else if (cfi.matches("O[CP].F.*")) {
            putOption(instrument, row);
            putContract(instrument, row);
        } else if (cfi.matches("O[CP]..+") && bymaOptions != null) {
            putKind(instrument, row);
            underlying = bymaOptions.translate(instrument, row);
        } else {
            throw new LeftOut(whyNot(cfi));
        }
        row.put("symbol", instrument.symbol());
        row.put("tick", instrument.tick());
        row.put("min_lots", whole(instrument.minVolume(), RoundingMode.CEILING));
        row.put("max_lots", whole(instrument.maxVolume(), RoundingMode.FLOOR));
        return new Rows(row, underlying);
    }

    /** The row of underlyings.csv for a future's product. The list gives no class, but its segments go by one. */
    private Map<String, @Nullable Object> underlying(Instrument future) {
        String product = product(future);
        String assetClass = "index";
        if (future.segment().endsWith("DDA")) {
            assetClass = "farm";
        } else if (future.segment().endsWith("DDF")) {
            assetClass = "currency";
        } else if (future.priceFactor().compareTo(BigDecimal.ONE) < 0) {
            assetClass = "bond";
        } else if (shares.contains(product)) {
            assetClass = "equity";
        }
        Map<String, @Nullable Object> row = new HashMap<>();
        if (hasTodaysTerms && (assetClass.equals("farm") || assetClass.equals("currency"))) {
            row.putAll((assetClass.equals("farm") ? Product.GRAINS : Product.DOLLAR).underlying(product, true));
        }
        row.putAll(Map.of("symbol", product, "class", assetClass, "currency", future.currency()));
        return row;
    }

    /** Orders are in whole lots, so a bound with a fraction allows the same ones as the whole number inside it. */
    private static @Nullable BigDecimal whole(@Nullable BigDecimal volume, RoundingMode inwards) {
        return volume == null ? null : volume.setScale(0, inwards);
    }

    private static String leg(Matcher spread, String month) {
        return spread.group("product") + "/" + spread.group(month) + spread.group("book");
    }

    private static String product(Instrument instrument) {
        Matcher future = FUTURE.matcher(instrument.symbol());
        if (future.matches()) {
            return future.group("product");
        }
        throw new LeftOut(
                instrument.symbol().endsWith("/DISPO")
                        ? "grain for prompt delivery, which is coded as a future but has no real expiry"
                        : "futures whose symbol does not name a product and a month");
    }

    private static void putOption(Instrument option, Map<String, @Nullable Object> row) {
        Matcher symbol = OPTION.matcher(option.symbol());
        boolean spelledOut = symbol.matches();
        if (!spelledOut && (option.strike() == null || option.underlying().isEmpty())) {
            throw new LeftOut("options on futures whose strike or future is not given");
        }
        putKind(option, row);
        row.put("underlying", option.underlying().isEmpty() ? symbol.group("future") : option.underlying());
        row.put("strike", option.strike() == null ? new BigDecimal(symbol.group("strike")) : option.strike());
    }

    private static void putKind(Instrument option, Map<String, @Nullable Object> row) {
        row.put("kind", option.cfiCode().charAt(1) == 'C' ? "call" : "put");
        row.put("style", option.cfiCode().charAt(2) == 'E' ? "european" : "american");
    }

    /** A lot is whole, so a multiplier of 0.01 becomes a lot of 1 quoted per 100: each amount is the same. */
    private static void putContract(Instrument instrument, Map<String, @Nullable Object> row) {
        BigDecimal factor = instrument.priceFactor();
        if (!factor.unscaledValue().equals(BigInteger.ONE) || factor.scale() < 0) {
            throw new LeftOut("contracts whose price factor is not 1, 0.1, 0.01 and so on");
        }
        int fraction = Math.max(0, instrument.multiplier().scale());
        row.put("lot", instrument.multiplier().movePointRight(fraction));
        row.put("quoted_per", BigDecimal.TEN.pow(fraction + factor.scale()));
        row.put("expiry", instrument.maturity());
        row.put("currency", instrument.currency());
    }

    private static String whyNot(String cfi) {
        return switch (cfi.isEmpty() ? ' ' : cfi.charAt(0)) {
            case 'O' -> "options on shares and bonds, whose tickers don't give the strike without --prices";
            case 'E' -> "shares and CEDEARs, which trade in the cash market";
            case 'D' -> "bonds and bills, which trade in the cash market";
            case 'R' -> "repos (cauciones)";
            case 'M' -> "indices and reference prices, which don't trade";
            default -> "instruments with a CFI code that is not a future's or an option's";
        };
    }
}
