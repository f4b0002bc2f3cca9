package org.rueda.web.api;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Calendar;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.market.settings.Setting;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.credit.CreditLines;
import org.rueda.journal.record.Kind;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldType;
import org.rueda.replay.Rows;
import org.rueda.venue.readmodel.Figures;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.route.Route;

/** What has been declared, as it stands. Each member has the name of the command's field that sets it. */
final class ReferenceRoutes {
    private static final int CALENDAR_DAYS = 366;

    /** @param holidays those of the year to come */
    record Reference(
            List<Admitted> underlyings, List<Member> agents, List<Configured> settings, List<Holiday> holidays) {}

    record Holiday(String date, boolean trading, boolean settlement) {}

    record Admitted(
            String symbol,
            String assetClass,
            String currency,
            String list,
            @Nullable Long quotaList,
            BigDecimal marginPct,
            @Nullable BigDecimal quota,
            @Nullable BigDecimal haircutPct,
            @Nullable String index,
            @Nullable BigDecimal bandPct,
            @Nullable BigDecimal interruptPct,
            @Nullable String opensAt,
            @Nullable String closesAt,
            BigDecimal volatilityPct,
            String marginMethod) {}

    /** @param creditGiven to its accounts, out of its line */
    record Member(
            String agent, long shares, String segment, long accounts, BigDecimal creditLine, BigDecimal creditGiven) {}

    record Configured(String key, String value, String description) {}

    record Listings(List<Listed> series) {}

    /** A limit or a size is null if the series has none of its own. */
    record Listed(
            String symbol,
            String kind,
            String expiry,
            @Nullable BigDecimal strike,
            long lot,
            String currency,
            BigDecimal tick,
            @Nullable BigDecimal margin,
            @Nullable BigDecimal lowLimit,
            @Nullable BigDecimal highLimit,
            @Nullable Long minLots,
            @Nullable Long maxLots) {}

    private final ReadModel readModel;

    ReferenceRoutes(ReadModel readModel) {
        this.readModel = readModel;
    }

    List<Route> routes() {
        return List.of(
                Route.get(
                                "/api/reference",
                                Route.STAFF,
                                "The underlyings, agents, settings and holidays, as they stand")
                        .answersLive(Reference.class, request -> readModel.read(market -> reference(market.engine()))),
                Route.get("/api/listings", Route.ALL, "The terms of an underlying's live series")
                        .needs("underlying", FieldType.NAME, "")
                        .answersLive(
                                Listings.class,
                                request -> readModel.read(
                                        market -> new Listings(Lookup.underlying(market, request).series().stream()
                                                .map(ReferenceRoutes::listed)
                                                .toList()))));
    }

    private static Reference reference(Engine engine) {
        Market market = engine.market();
        CreditLines lines = engine.credit().lines();
        return new Reference(
                market.underlyings().stream().map(ReferenceRoutes::admitted).toList(),
                market.agents().stream()
                        .map(each -> new Member(
                                each.name(),
                                each.shares(),
                                each.segment(),
                                each.accounts().stream()
                                        .filter(AccountRoutes::isClient)
                                        .count(),
                                Figures.money(Micros.decimal(lines.of(each))),
                                Figures.money(Micros.decimal(lines.givenBy(each)))))
                        .toList(),
                Stream.of(Setting.values())
                        .filter(each -> each != Setting.RULEBOOK)
                        .map(each ->
                                new Configured(each.key(), market.settings().text(each), each.description()))
                        .toList(),
                holidays(market.calendar(), engine.timetable().today()));
    }

    private static List<Holiday> holidays(Calendar calendar, int today) {
        return calendar.holidays().subMap(today, today + CALENDAR_DAYS).keySet().stream()
                .map(day -> new Holiday(Canonical.date(day), calendar.isTradingDay(day), calendar.isSettlementDay(day)))
                .toList();
    }

    private static Admitted admitted(Underlying underlying) {
        Underlying.Rates rates = underlying.rates();
        List<String> trading = underlying.trading().texts();
        return new Admitted(
                underlying.symbol(),
                Rows.word(underlying.assetClass()),
                Rows.word(underlying.currency()),
                Rows.word(rates.list()),
                unless(0, rates.quotaList()),
                rates.marginPct(),
                rates.quotaMicros() == Long.MAX_VALUE ? null : Rows.price(rates.quotaMicros()),
                rates.haircutPct(),
                unlessEmpty(rates.index()),
                trading.get(0).isEmpty() ? null : new BigDecimal(trading.get(0)),
                trading.get(1).isEmpty() ? null : new BigDecimal(trading.get(1)),
                unlessEmpty(trading.get(2)),
                unlessEmpty(trading.get(3)),
                Decimals.pct(underlying.risk().volatilityPpm()),
                Rows.word(underlying.risk().margining()));
    }

    private static Listed listed(Series series) {
        Series.Terms terms = series.terms();
        return new Listed(
                series.symbol(),
                Rows.word(series.kind()),
                Canonical.date(series.expiryDay()),
                series.isOption() ? Rows.price(series.strikeMicros()) : null,
                series.lot(),
                Rows.word(series.currency()),
                Figures.price(terms.tickMicros()),
                series.kind() == Kind.FUTURE ? Rows.price(terms.marginMicros()) : null,
                terms.lowMicros() == -Micros.MAX_PRICE ? null : Rows.price(terms.lowMicros()),
                terms.highMicros() == Micros.MAX_PRICE ? null : Rows.price(terms.highMicros()),
                unless(0, terms.minLots()),
                unless(Series.MAX_LOTS, terms.maxLots()));
    }

    private static @Nullable Long unless(long none, long value) {
        return value == none ? null : Long.valueOf(value);
    }

    private static @Nullable String unlessEmpty(String text) {
        return text.isEmpty() ? null : text;
    }
}
