package org.rueda.engine.clearing.exercise;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Calendar;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Sweeps;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.settings.Hours;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.price.FinalPrices;
import org.rueda.engine.trading.price.Prices;
import org.rueda.journal.record.BeaconDecoder;
import org.rueda.journal.record.CommitDecoder;
import org.rueda.journal.record.DrawHeldEncoder;
import org.rueda.journal.record.ExerciseRequestedDecoder;
import org.rueda.journal.record.ExerciseWithdrawnDecoder;
import org.rueda.journal.record.RoundEndedDecoder;
import org.rueda.journal.record.RoundEndedEncoder;
import org.rueda.journal.record.Step;
import org.rueda.journal.record.StepTakenDecoder;
import org.rueda.journal.record.YesNo;

/** The rounds of draws. Each reveals the secret that the journal was committed to, and commits to the next. */
public final class Rounds implements Stateful {
    private static final Pattern HASH = Pattern.compile("[0-9a-f]{64}");

    /** The most lots that one draw, and all the draws of a round, pick one by one. */
    static final long MAX_PICKS = 100_000;

    static final long MAX_ROUND_PICKS = 500_000;

    /** So few lots are picked one by one whatever came before them. */
    private static final long FEW_PICKS = 100;

    private final Market market;
    private final Timetable timetable;
    private final Positions positions;
    private final Prices prices;
    private final FinalPrices finals;
    private final ExerciseRequests requests;
    private final Abandons abandons;
    private final Delivery delivery;
    private final Sweeps sweeps;
    private final EventLog log;
    private final BitSet requestedSeries = new BitSet();
    /** The SHA-256 of the next round's secret, or empty before the first. */
    private String commitment = "";
    /** How many commitments the journal has made. */
    private long commitments;

    private String beacon = "";

    public Rounds(
            Market market,
            Timetable timetable,
            Positions positions,
            Prices prices,
            FinalPrices finals,
            ExerciseRequests requests,
            Abandons abandons,
            Delivery delivery,
            Sweeps sweeps,
            Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.positions = positions;
        this.prices = prices;
        this.finals = finals;
        this.requests = requests;
        this.abandons = abandons;
        this.delivery = delivery;
        this.sweeps = sweeps;
        this.log = routes.log();
        Routes.Access operator = Routes.Access.OPERATOR;
        routes.declaration(
                new CommitDecoder(),
                operator,
                command -> Refusal.expect(HASH.matcher(command.commitment()).matches(), "a commitment is a SHA-256"),
                command -> commit(command.commitment()));
        routes.declaration(new BeaconDecoder(), operator, this::check, command -> {
            command.skipId();
            beacon = command.value();
        });
        routes.event(new ExerciseRequestedDecoder(), event -> requestedSeries.set(event.series()));
        routes.event(
                new ExerciseWithdrawnDecoder(),
                event -> requestedSeries.set(
                        event.series(),
                        positions.in(market.series(event.series())).stream().anyMatch(p -> p.requested() > 0)));
        routes.event(new RoundEndedDecoder(), event -> {
            requestedSeries.stream().forEach(s -> positions.in(market.series(s)).forEach(positions::clearRequest));
            requestedSeries.clear();
            commit(event.nextCommitment());
        });
        routes.event(new StepTakenDecoder(), event -> beacon = isDraw(event.step()) ? "" : beacon);
    }

    public boolean isPending(Series series) {
        return requestedSeries.get(series.number());
    }

    /** The held lots that automatic exercise is to leave alone. */
    public long abandoned(Position holder) {
        return abandons.abandoned(holder);
    }

    public String commitment() {
        return commitment;
    }

    public long commitments() {
        return commitments;
    }

    /** Whether the next step is a draw with something to draw, so that it needs the secret. */
    public boolean isDue() {
        Step step = timetable.nextStep();
        return isDraw(step)
                && !sweeps.isPaused()
                && !timetable.isPhaseNext()
                && (!requestedSeries.isEmpty() || !inTheMoney().isEmpty());
    }

    public void hold(String secret, String nextCommitment) {
        if (!HASH.matcher(secret).matches()
                || !HASH.matcher(nextCommitment).matches()
                || !Draw.commitment(secret).equals(commitment)) {
            throw new IllegalStateException("the secret revealed is not the one committed to");
        }
        boolean late =
                timetable.nextStep() == Step.LATE_DRAW && market.settings().hasLateWindow();
        inTheMoney()
                .forEach(holder ->
                        requests.request(holder, Math.max(0, abandons.kept(holder) - holder.requested()), ""));
        // Rosario 670 III.3.a: the evening's exercises are registered on the next day.
        int date = late ? market.calendar().tradingDayAfter(timetable.today()) : timetable.today();
        long picksLeft = MAX_ROUND_PICKS;
        for (int series : requestedSeries.stream().toArray()) {
            picksLeft -= draw(market.series(series), secret, date, Math.max(FEW_PICKS, Math.min(MAX_PICKS, picksLeft)));
        }
        log.emit(log.begin(new RoundEndedEncoder()).nextCommitment(nextCommitment));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeUTF(commitment);
        out.writeLong(commitments);
        out.writeUTF(beacon);
        Stateful.save(out, requestedSeries);
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        commitment = in.readUTF();
        commitments = in.readLong();
        beacon = in.readUTF();
        Stateful.load(in, requestedSeries);
    }

    /** Returns the lots that it picked one by one. */
    private long draw(Series series, String secret, int date, long mostPicks) {
        List<Position> holders =
                positions.in(series).stream().filter(p -> exercisable(p) > 0).toList();
        long lots = holders.stream().mapToLong(Rounds::exercisable).sum();
        if (lots == 0) {
            return 0;
        }
        boolean systematic = lots > mostPicks && market.applies(Correction.BOUNDED_WORK);
        String seed = secret + "," + series.symbol() + "," + Calendar.text(timetable.today())
                + (beacon.isEmpty() ? "" : "," + beacon);
        log.emit(log.begin(new DrawHeldEncoder())
                .series(series.number())
                .lots(lots)
                .openInterest(
                        market.applies(Correction.OPEN_INTEREST_IN_DRAWS)
                                ? positions.openInterest(series)
                                : DrawHeldEncoder.openInterestNullValue())
                .systematic(systematic ? YesNo.YES : YesNo.NULL_VAL)
                .commitment(commitment)
                .secret(secret)
                .seed(seed));
        // Merval 3512 §3.3.2: covered lots first.
        Pools pools = new Pools(positions, series);
        Draw draw = new Draw(seed, systematic);
        long[] covered = draw.from(pools.covered(), lots, null);
        long left = lots - Arrays.stream(covered).sum();
        long[] uncovered = draw.from(pools.uncovered(), left, null);
        if (Arrays.stream(uncovered).sum() != left) {
            throw new IllegalStateException("too few writers of " + series.symbol() + " for " + lots + " lots");
        }
        holders.forEach(holder -> delivery.exercise(holder, exercisable(holder), date));
        for (int i = 0; i < covered.length; i++) {
            delivery.assign(pools.writers().get(i), covered[i] + uncovered[i], covered[i], date);
        }
        return systematic ? 0 : lots;
    }

    private static long exercisable(Position holder) {
        return Math.min(holder.requested(), holder.held());
    }

    /** The positions that automatic exercise takes up at this draw: the last day's, or the first after a late price. */
    private List<Position> inTheMoney() {
        if (!market.settings().automaticExercise()) {
            return List.of();
        }
        return market.liveSeries().stream()
                .filter(s -> s.isOption() && timetable.isLastDay(s))
                .filter(s ->
                        timetable.nextStep() == Step.LATE_DRAW || prices.of(s).isAwaiting())
                .filter(s -> finals.of(s) != Micros.NONE && s.intrinsicMicros(finals.of(s)) > 0)
                .flatMap(series -> positions.in(series).stream())
                .filter(position -> abandons.kept(position) > 0)
                .toList();
    }

    private void check(BeaconDecoder command) {
        Hours hours = market.settings().hours();
        Refusal.expect(
                timetable.isBetween(hours.exerciseClose(), hours.of(Step.DRAW))
                        || timetable.isBetween(hours.lateExerciseClose(), hours.of(Step.LATE_DRAW)),
                "a beacon goes between the end of an exercise window and its draw; see draw.delay_minutes");
        Refusal.expect(beacon.isEmpty(), "this draw has its beacon already");
    }

    private void commit(String next) {
        commitment = next;
        commitments++;
    }

    private static boolean isDraw(Step step) {
        return step == Step.DRAW || step == Step.LATE_DRAW;
    }
}
