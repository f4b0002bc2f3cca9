package org.rueda.replay;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.exercise.Draw;
import org.rueda.engine.clearing.exercise.Pools;
import org.rueda.journal.Frame;
import org.rueda.journal.record.DrawHeldDecoder;
import org.rueda.journal.record.SessionOpenedDecoder;
import org.rueda.journal.record.YesNo;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.store.JournalReader;

/**
 * The working of draws.
 *
 * @param symbol null for every series
 * @param days null for the latest day that had a draw
 */
public record DrawListing(
        Path journal, @Nullable String symbol, @Nullable Days days, Moment asOf) {
    public static final List<String> PICK_COLUMNS =
            List.of("date", "symbol", "pick", "pool", "hash", "remaining", "lot", "account");
    public static final List<String> POOL_COLUMNS =
            List.of("date", "symbol", "account", "covered", "uncovered", "drawn", "commitment", "seed", "method");

    private record Held(String date, String symbol, long lots, String commitment, String seed, boolean isSystematic) {}

    /** Each pick: its hash, the lots that it chose among, the one that it fell on, and whose that was. */
    public void picks(Rows rows) {
        forEach((held, pools) -> {
            Draw draw = new Draw(held.seed, held.isSystematic);
            long[] covered = draw.from(pools.covered(), held.lots, observer(held, "covered", pools, rows));
            long left = held.lots - Arrays.stream(covered).sum();
            draw.from(pools.uncovered(), left, observer(held, "uncovered", pools, rows));
        });
    }

    /** All that an outsider needs to repeat each draw: the writers as they were lined up, and the seed. */
    public void pools(Rows rows) {
        forEach((held, pools) -> {
            long[] covered = pools.covered();
            long[] uncovered = pools.uncovered();
            for (int i = 0; i < covered.length; i++) {
                String writer = pools.writers().get(i).account().name();
                rows.add(
                        held.date,
                        held.symbol,
                        writer,
                        covered[i],
                        uncovered[i],
                        held.lots,
                        held.commitment,
                        held.seed,
                        held.isSystematic ? "systematic" : "lot_by_lot");
            }
        });
    }

    private static Draw.Observer observer(Held held, String pool, Pools pools, Rows rows) {
        return (pick, hash, remaining, lot, place) -> rows.add(
                held.date,
                held.symbol,
                pick,
                pool,
                HexFormat.of().formatHex(hash),
                remaining,
                lot,
                place < 0 ? null : pools.writers().get(place).account().name());
    }

    private void forEach(BiConsumer<Held, Pools> action) {
        Days wanted = days == null ? Days.only(latestDay()) : days;
        try (Replay replay = wanted.replay(journal, asOf, false)) {
            replay.on(new DrawHeldDecoder(), draw -> {
                String drawn = replay.symbol(draw.series());
                if (wanted.contains(replay.date()) && (symbol == null || symbol.equals(drawn))) {
                    String commitment = draw.commitment();
                    draw.skipSecret();
                    action.accept(
                            new Held(
                                    Canonical.date(replay.date()),
                                    drawn,
                                    draw.lots(),
                                    commitment,
                                    draw.seed(),
                                    draw.systematic() == YesNo.YES),
                            new Pools(
                                    replay.engine().positions(), replay.market().series(draw.series())));
                }
            });
            replay.run();
        }
    }

    private int latestDay() {
        int today = LatestDays.NONE;
        int latest = LatestDays.NONE;
        try (JournalReader reader = JournalReader.open(journal)) {
            while (reader.next() && !asOf.precedes(reader.records(), reader.buffer(), reader.offset())) {
                int kind = Frame.templateId(reader.buffer(), reader.offset());
                if (kind == SessionOpenedDecoder.TEMPLATE_ID) {
                    today = Frame.read(new SessionOpenedDecoder(), reader.buffer(), reader.offset())
                            .date();
                } else if (kind == DrawHeldDecoder.TEMPLATE_ID && isOfSymbol(reader)) {
                    latest = today;
                }
            }
        }
        return latest;
    }

    /** The seed names the series, so no state is needed. */
    private boolean isOfSymbol(JournalReader reader) {
        DrawHeldDecoder draw = Frame.read(new DrawHeldDecoder(), reader.buffer(), reader.offset());
        draw.skipCommitment();
        String start = draw.secret() + "," + symbol + ",";
        return symbol == null || draw.seed().startsWith(start);
    }
}
