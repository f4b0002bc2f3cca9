package org.rueda.web.api;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.market.settings.Setting;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.Phase;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Rows;
import org.rueda.venue.SeriesFacts;
import org.rueda.venue.SessionStatus;
import org.rueda.venue.Timings;
import org.rueda.venue.Venue;
import org.rueda.venue.readmodel.LiveMarket;
import org.rueda.venue.readmodel.ReadModel;
import org.rueda.web.route.HttpError;
import org.rueda.web.route.Reply;
import org.rueda.web.route.Route;

/** How the exchange is doing: for people, for a load balancer and for Prometheus. */
final class OperationsRoutes {
    /** However often they are asked for, the trading thread is asked for its figures no oftener than this. */
    private static final long VITALS_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    /** @param open whether the session is, which starts with the earliest call */
    record Status(
            String duty,
            @Nullable String leader,
            String rulebook,
            String time,
            String date,
            boolean open,
            boolean halted,
            String nextStep,
            String nextStepTime,
            long records,
            Phase phase) {}

    record Health(String status, String duty, @Nullable String leader, long records) {}

    record Operations(
            LiveMarket.Counts counts,
            long ringDepth,
            long freeDiskBytes,
            long webSockets,
            List<SessionStatus> sessions,
            List<Bucket> latency,
            List<Bucket> sync,
            List<Spot> spots,
            @Nullable BigDecimal dollarRate,
            List<Awaited> awaited) {}

    /** @param upToMicros null for the last, which has no bound */
    record Bucket(@Nullable Long upToMicros, long count) {}

    /** An underlying's last close, and whether today's has been entered. */
    record Spot(String symbol, @Nullable BigDecimal price, boolean entered) {}

    /**
     * An underlying's close of a past day, without which an expiry or an exercise can't settle.
     *
     * @param price null until it is entered
     * @param series those whose last day that was, and that have no final price yet
     */
    record Awaited(String symbol, String date, @Nullable BigDecimal price, List<String> series) {}

    private final ReadModel readModel;
    private final LongSupplier webSockets;
    private CompletableFuture<Venue.Vitals> vitals = new CompletableFuture<>();
    private long askedNanos = System.nanoTime() - VITALS_NANOS;

    OperationsRoutes(ReadModel readModel, LongSupplier webSockets) {
        this.readModel = readModel;
        this.webSockets = webSockets;
    }

    List<Route> routes() {
        return List.of(
                Route.get("/api/status", Route.ALL, "The market's time, and where it stands in its day")
                        .answersLive(Status.class, request -> readModel.read(this::status)),
                Route.get("/api/operations", Route.STAFF, "FIX sessions, latency, free disk, and the closes to enter")
                        .answersLive(Operations.class, request -> operations()),
                Route.get("/health", Route.OPEN, "Answers 200 if this node can serve, and otherwise 503")
                        .answers(Health.class, request -> health()),
                Route.get("/metrics", Route.OPEN, "Figures in Prometheus' text format; none names a user or an account")
                        .replies(String.class, request -> metrics()));
    }

    private Status status(LiveMarket market) {
        Timetable timetable = market.engine().timetable();
        long second = TimeUnit.SECONDS.toNanos(1);
        return new Status(
                Rows.word(readModel.role().duty()),
                readModel.role().leader(),
                market.engine().market().settings().text(Setting.RULEBOOK),
                Canonical.time(readModel.nowNanos(market) / second * second),
                Canonical.date(timetable.today()),
                timetable.isOpen(),
                market.engine().controls().isMarketHalted(),
                Rows.word(timetable.nextStep()),
                Canonical.time(timetable.nextStepNanos()),
                market.records(),
                phase(market.engine()));
    }

    /** That of the series nearest to open, if they can differ from the session. */
    private static Phase phase(Engine engine) {
        if (!engine.timetable().isOpen()) {
            return Phase.CLOSED;
        } else if (engine.controls().isMarketHalted()) {
            return Phase.HALTED;
        } else if (!engine.phases().areInUse()) {
            return Phase.OPEN;
        }
        return engine.market().liveSeries().stream()
                .map(series -> SeriesFacts.phase(engine, series))
                .min(Comparator.comparing(List.of(Phase.OPEN, Phase.CALL, Phase.HALTED, Phase.CLOSED)::indexOf))
                .orElse(Phase.OPEN);
    }

    private Health health() {
        String trouble = readModel.trouble();
        if (trouble != null) {
            throw HttpError.unavailable(trouble);
        }
        vitals(); // Fails if the trading thread is stuck.
        return new Health(
                "OK", Rows.word(readModel.role().duty()), readModel.role().leader(), readModel.records());
    }

    private Operations operations() {
        Venue.Vitals now = vitals();
        long freeBytes = freeBytes();
        return readModel.read(market -> {
            Engine engine = market.engine();
            List<Spot> spots = engine.market().underlyings().stream()
                    .map(each -> new Spot(
                            each.symbol(),
                            Rows.price(engine.prices().spot(each)),
                            engine.prices().hasSpotToday(each)))
                    .toList();
            return new Operations(
                    market.counts(),
                    now.ringDepth(),
                    freeBytes,
                    webSockets.getAsLong(),
                    now.sessions(),
                    buckets(now.batches()),
                    buckets(now.syncs()),
                    spots,
                    Rows.price(engine.prices().dollarMicros()),
                    engine.market().underlyings().stream()
                            .flatMap(each ->
                                    engine.prices().awaitedDays(each).stream().map(day -> awaited(engine, each, day)))
                            .toList());
        });
    }

    private static Awaited awaited(Engine engine, Underlying underlying, int day) {
        List<String> series = underlying.series().stream()
                .filter(each -> !each.isExpired()
                        && each.lastTradingDay() == day
                        && engine.prices().of(each).isAwaiting()
                        && engine.finalPrices().of(each) == Micros.NONE)
                .map(Series::symbol)
                .toList();
        return new Awaited(
                underlying.symbol(),
                Canonical.date(day),
                Rows.price(engine.prices().spotOn(underlying, day)),
                series);
    }

    private Reply metrics() {
        return new Metrics(
                readModel.role().duty(),
                readModel.records(),
                readModel.read(LiveMarket::counts),
                vitals(),
                freeBytes(),
                webSockets.getAsLong());
    }

    private long freeBytes() {
        return readModel.journal().toFile().getUsableSpace();
    }

    private static List<Bucket> buckets(Timings timings) {
        return IntStream.range(0, Timings.BUCKETS)
                .mapToObj(i ->
                        new Bucket(i == Timings.BUCKETS - 1 ? null : Timings.boundNanos(i) / 1000, timings.count(i)))
                .toList();
    }

    private Venue.Vitals vitals() {
        Venue venue = readModel.role().venue();
        if (venue == null) {
            return new Venue.Vitals(0, new Timings(), new Timings(), List.of());
        }
        try {
            return recent(venue).join();
        } catch (CompletionException e) {
            throw HttpError.unavailable("The trading thread has not answered for 5 seconds");
        }
    }

    private synchronized CompletableFuture<Venue.Vitals> recent(Venue venue) {
        if (System.nanoTime() - askedNanos >= VITALS_NANOS) {
            askedNanos = System.nanoTime();
            vitals = venue.vitals().orTimeout(5, TimeUnit.SECONDS);
        }
        return vitals;
    }
}
