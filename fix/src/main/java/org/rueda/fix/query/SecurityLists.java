package org.rueda.fix.query;

import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.rueda.engine.market.Series;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Dialect;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Outbound;
import org.rueda.fix.codec.Tags;
import org.rueda.fix.codec.UniqueNumbers;
import org.rueda.fix.codec.Values;
import org.rueda.journal.schema.Canonical;
import org.rueda.venue.SeriesFacts;
import org.rueda.venue.readmodel.LiveMarket;

/** The list of series, in fragments. Within an entry, fields stand in the order of the dialect's dictionary. */
final class SecurityLists {
    private static final int FRAGMENT_BYTES = 48_000;
    private static final int OK = 0;
    private static final int INVALID = 1;
    private static final int NONE_FOUND = 2;

    record Query(String id, long type, Predicate<Series> filter) {}

    private final Outbound body;
    private final LiveMarket view;
    private final UniqueNumbers responseIds = new UniqueNumbers();
    private final Outbound entries = new Outbound();

    SecurityLists(Outbound body, LiveMarket view) {
        this.body = body;
        this.view = view;
    }

    void answer(QuerySession session, Inbound request) {
        long type = request.integer(Tags.SECURITY_LIST_REQUEST_TYPE);
        String symbol = request.text(Tags.SYMBOL);
        String cfi = request.text(Tags.CFI_CODE);
        boolean isOurs = Codes.isOurSegment(request);
        Query query = new Query(
                request.text(Tags.SECURITY_REQ_ID),
                type,
                series -> isOurs
                        && (type != 0 || series.symbol().equals(symbol))
                        && (type != 1 || SeriesFacts.cfi(series).equals(cfi)));
        char kind = request.letter(Tags.SUBSCRIPTION_REQUEST_TYPE, '0');
        if (kind == '2') {
            session.subscriptions.listings = null;
            return;
        }
        if (!((type == 2 && !request.has(Tags.PRODUCT))
                || type == 4
                || (type == 0 && !symbol.isEmpty())
                || (type == 1 && !cfi.isEmpty()))) {
            session.send(head(session, query, INVALID, 0, true));
            return;
        }
        if (kind == '1') {
            session.subscriptions.listings = query;
            session.subscriptions.seriesListed = view.market().nextSeriesNumber();
        }
        List<Series> listed = view.market().liveSeries();
        session.searched(listed.size());
        List<Series> found = listed.stream().filter(query.filter()).toList();
        if (found.isEmpty()) {
            session.send(head(session, query, NONE_FOUND, 0, true));
        } else {
            session.reply = fragments(session, query, found);
        }
    }

    /** The series listed since a subscriber was last told. */
    Reply additions(QuerySession session) {
        Query query = session.subscriptions.listings;
        if (query == null) {
            return () -> false;
        }
        List<Series> added = IntStream.range(
                        session.subscriptions.seriesListed, view.market().nextSeriesNumber())
                .filter(view.market()::hasSeries)
                .mapToObj(view.market()::series)
                .toList();
        session.subscriptions.seriesListed = view.market().nextSeriesNumber();
        return fragments(session, query, added.stream().filter(query.filter()).toList());
    }

    private Reply fragments(QuerySession session, Query query, List<Series> found) {
        Iterator<Series> rest = found.iterator();
        return () -> {
            entries.begin(MsgType.SECURITY_LIST);
            int count = 0;
            for (; rest.hasNext() && entries.length() < FRAGMENT_BYTES; count++) {
                entry(rest.next(), session.dialect == Dialect.PRIMARY);
            }
            if (count > 0) {
                Outbound out = head(session, query, OK, found.size(), !rest.hasNext());
                session.send(out.integer(Tags.NO_RELATED_SYM, count).fields(entries));
            }
            return rest.hasNext();
        };
    }

    private Outbound head(QuerySession session, Query query, int result, int total, boolean isLast) {
        Outbound out = body.begin(MsgType.SECURITY_LIST).text(Tags.SECURITY_REQ_ID, query.id());
        out.integer(Tags.SECURITY_RESPONSE_ID, responseIds.next());
        out.integer(Tags.SECURITY_REQUEST_RESULT, result).integer(Tags.TOT_NO_RELATED_SYM, total);
        out.flag(Tags.LAST_FRAGMENT, isLast);
        if (session.dialect == Dialect.PRIMARY) {
            out.text(Tags.MARKET_SEGMENT_ID, Codes.SEGMENT).text(Tags.MARKET_ID, Codes.EXCHANGE);
        }
        return out;
    }

    private void entry(Series series, boolean isPrimary) {
        long tickMicros = series.terms().tickMicros();
        String currency = series.currency().name();
        entries.text(Tags.SYMBOL, series.symbol()).text(Tags.CFI_CODE, SeriesFacts.cfi(series));
        entries.integer(Tags.MATURITY_MONTH_YEAR, Values.yyyymmdd(series.expiryDay()) / 100);
        entries.date(Tags.MATURITY_DATE, series.expiryDay());
        entries.micros(Tags.FACTOR, Values.MICROS / series.family().quotedPer());
        if (series.isOption()) {
            entries.micros(Tags.STRIKE_PRICE, series.strikeMicros()).text(Tags.STRIKE_CURRENCY, currency);
        }
        if (isPrimary) {
            int decimals = Math.max(
                    0, BigDecimal.valueOf(tickMicros, 6).stripTrailingZeros().scale());
            entries.integer(Tags.TICK_SIZE, 1)
                    .integer(Tags.PRICE_PRECISION, decimals)
                    .integer(Tags.SIZE_PRECISION, 0);
        }
        entries.text(Tags.CONTRACT_MULTIPLIER, series.family().units().toPlainString());
        entries.text(Tags.SECURITY_EXCHANGE, Codes.EXCHANGE);
        entries.text(Tags.SECURITY_DESC, series.symbol());
        entries.micros(Tags.MIN_PRICE_INCREMENT, isPrimary ? tickMicros : Values.NONE);
        Series future = series.family().future();
        entries.integer(Tags.NO_UNDERLYINGS, 1);
        entries.text(
                Tags.UNDERLYING_SYMBOL, future == null ? series.underlying().symbol() : future.symbol());
        legs(series, entries.text(Tags.CURRENCY, currency));
        if (isPrimary) {
            rules(series);
        } else {
            entries.integer(Tags.ROUND_LOT, 1).integer(Tags.MIN_TRADE_VOL, SeriesFacts.minLots(view.market(), series));
            entries.text(Tags.TEXT, "tick " + Canonical.price(tickMicros) + bandText(series));
        }
    }

    private static void legs(Series series, Outbound out) {
        if (series.isCombination()) {
            out.integer(Tags.NO_LEGS, series.legs().size());
        }
        for (Series.Part leg : series.legs()) {
            out.text(Tags.LEG_SYMBOL, leg.series().symbol()).integer(Tags.LEG_RATIO_QTY, Math.abs(leg.ratio()));
            out.letter(Tags.LEG_SIDE, leg.ratio() > 0 ? '1' : '2');
        }
    }

    /** The series' own limits, or its band where that is tighter. */
    private SeriesFacts.Band limits(Series series) {
        Series.Terms terms = series.terms();
        long low = series.isCombination() ? terms.lowMicros() : Math.max(0, terms.lowMicros());
        SeriesFacts.Band band = SeriesFacts.band(view.engine(), series);
        return band == null
                ? new SeriesFacts.Band(low, terms.highMicros())
                : new SeriesFacts.Band(
                        Math.max(low, band.lowMicros()), Math.min(terms.highMicros(), band.highMicros()));
    }

    /** FIX 4.4 has no fields for limits. */
    private String bandText(Series series) {
        SeriesFacts.Band limits = limits(series);
        return SeriesFacts.band(view.engine(), series) == null
                ? ""
                : ", band " + Canonical.price(limits.lowMicros()) + " to " + Canonical.price(limits.highMicros());
    }

    private void rules(Series series) {
        Series.Terms terms = series.terms();
        SeriesFacts.Band limits = limits(series);
        entries.micros(Tags.LOW_LIMIT_PRICE, limits.lowMicros()).micros(Tags.HIGH_LIMIT_PRICE, limits.highMicros());
        entries.integer(Tags.MIN_TRADE_VOL, SeriesFacts.minLots(view.market(), series))
                .integer(Tags.MAX_TRADE_VOL, terms.maxLots());
        entries.integer(Tags.ROUND_LOT, 1);
        entries.integer(Tags.NO_TRADING_SESSION_RULES, 1).letter(Tags.TRADING_SESSION_ID, '1');
        letters(Tags.NO_ORD_TYPE_RULES, Tags.ORD_TYPE, "1234K");
        letters(Tags.NO_TIME_IN_FORCE_RULES, Tags.TIME_IN_FORCE, "01346");
        letters(Tags.NO_EXEC_INST_RULES, Tags.EXEC_INST_VALUE, "GZox");
    }

    private void letters(int countTag, int tag, String letters) {
        entries.integer(countTag, letters.length());
        letters.chars().forEach(letter -> entries.letter(tag, (char) letter));
    }
}
