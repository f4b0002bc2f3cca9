package org.rueda.engine.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rueda.engine.RandomMarket;
import org.rueda.engine.SampleMarket;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Calendar;
import org.rueda.journal.RecordHandler;

/**
 * Writes the journal that a release leaves for later ones to open: some weeks of every kind of command in two segments,
 * a snapshot between them, and in {@code facts.txt} what it comes to.
 */
public final class Fixture {
    static final String RULEBOOK = "merval-2006";

    private static final int COMMANDS_A_SEGMENT = 400;

    private Fixture() {}

    /** Takes the new folder, such as {@code engine/src/test/resources/journals/0.1.0}. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        if (Files.exists(folder)) {
            throw new IllegalArgumentException("a fixture is never written again; name a new release's folder");
        }
        Engine engine = new Engine();
        RecordHandler follow = (number, buffer, offset) -> engine.follow(buffer, offset);
        RandomMarket traders = new RandomMarket(1, 12);
        PipelineOptions options = PipelineOptions.in(folder).withSeed("fixture");
        List<Path> kept = List.of();
        long records = 0;
        String digest = "";
        for (int segment = 1; segment <= 2; segment++) {
            try (Pipeline pipeline =
                    Pipeline.open(options, SampleMarket.under(RULEBOOK), SampleMarket.START, records, follow)) {
                for (int i = 0; i < COMMANDS_A_SEGMENT; i++) {
                    pipeline.offer(traders.next(engine), 0);
                    pipeline.drain(follow);
                }
                records = pipeline.records();
                digest = pipeline.digest();
            }
            List<Path> snapshots = Checkpoints.in(folder).files();
            kept = segment == 1 ? List.of(snapshots.get(snapshots.size() - 1)) : kept;
        }
        List<Path> spare = new ArrayList<>(Checkpoints.in(folder).files());
        spare.removeAll(kept);
        spare.addAll(List.of(folder.resolve(DrawKey.FILE), folder.resolve("writer.lock")));
        for (Path file : spare) {
            Files.delete(file);
        }
        Files.write(folder.resolve("facts.txt"), facts(records, digest, engine));
    }

    static List<String> facts(long records, String digest, Engine engine) {
        List<String> facts = new ArrayList<>(List.of("records " + records, "digest " + digest));
        engine.positions()
                .all()
                .forEach(position -> facts.add("position %s %s %d, deposit %d"
                        .formatted(
                                position.account().name(),
                                position.series().symbol(),
                                position.lots(),
                                position.deposit())));
        engine.books()
                .orders()
                .forEach(order -> facts.add("order %d %s %s %d %s"
                        .formatted(
                                order.number(),
                                order.account().name(),
                                order.side(),
                                order.remaining(),
                                order.series().symbol())));
        engine.ledger()
                .balances()
                .forEach((due, amount) -> facts.add("due %s %d %s %s"
                        .formatted(
                                Calendar.text(due.day()),
                                due.account(),
                                due.asset(),
                                amount.stripTrailingZeros().toPlainString())));
        return facts;
    }
}
