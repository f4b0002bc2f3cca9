package org.rueda.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.rueda.engine.core.Engine;
import org.rueda.journal.Frame;
import org.rueda.journal.RecordHandler;
import org.rueda.journal.schema.RecordText;
import org.rueda.journal.schema.Schema;

/** Tells what a journal of the sample's commands holds, a sentence for each event. Every figure is the journal's. */
final class DemoStory implements RecordHandler {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEEE d MMMM uuuu", Locale.ENGLISH);
    private static final int HASH_SHOWN = 8;

    private final Engine engine = new Engine();
    private final PrintWriter out;
    private final String call;
    private RecordText record = new RecordText("", List.of());
    private String time = "";
    private String toldAt = "";
    private String official = "";

    DemoStory(PrintWriter out, String call) {
        this.out = out;
        this.call = call;
    }

    @Override
    public void onRecord(long number, DirectBuffer buffer, int offset) {
        engine.follow(buffer, offset);
        record = Schema.get().read(buffer, offset);
        if (Frame.isCommand(buffer, offset)) {
            time = value("time");
        }
        switch (record.name()) {
            case "Covered" -> tell("%s deposits the shares for %s, so what she writes is covered.", account(), lots());
            case "Traded" -> trade();
            case "ExerciseRequested" -> tell("%s exercises %s: she wants the shares.", account(), lots());
            case "DrawHeld" ->
                tell(
                        "The draw picks who delivers, by a secret whose hash (%s...) was journaled beforehand.",
                        value("commitment").substring(0, HASH_SHOWN));
            case "Assigned" ->
                tell(
                        "%s is drawn for %s, %s.",
                        account(),
                        lots(),
                        value("covered").equals("0") ? "by chance among the uncovered" : "since covered lots go first");
            case "ClosePriced" -> close();
            case "MarginCharged" -> margin();
            default -> {}
        }
    }

    private void trade() {
        String price = value("price");
        String effect;
        if (value("qualified").equals("yes")) {
            effect = (official.isEmpty() ? "The official price is " : "That moves the price to ") + price;
            official = price;
        } else {
            effect = "Too small to move the price: it stays " + official;
        }
        tell(
                "%s buys %s from %s at %s, for %s. %s.",
                account("buy_account"), lots(), account("sell_account"), price, pesos("premium"), effect);
    }

    private void close() {
        if (engine.market().series(Integer.parseInt(value("series"))).symbol().equals(call)) {
            tell("The day ends, and the call closes at %s.", value("close"));
        }
    }

    private void margin() {
        if (new BigDecimal(value("margin")).signum() > 0) {
            tell("%s owes %s of margin on uncovered lots.", account(), pesos("margin"));
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for one private method.
    private void tell(String format, Object... values) {
        if (!toldAt.startsWith(time.substring(0, 10))) {
            out.println(DAY.format(LocalDate.parse(time.substring(0, 10))));
        }
        out.printf("  %5s  %s%n", time.equals(toldAt) ? "" : time.substring(11, 16), format.formatted(values));
        toldAt = time;
    }

    private String account() {
        return account("account");
    }

    private String account(String field) {
        return engine.market().account(Integer.parseInt(value(field))).name();
    }

    private String lots() {
        return value("lots") + (value("lots").equals("1") ? " lot" : " lots");
    }

    private String pesos(String field) {
        return String.format(Locale.ROOT, "$%,.2f", new BigDecimal(value(field)))
                .replace(".00", "");
    }

    private String value(String field) {
        return Objects.requireNonNull(record.get(field), field);
    }
}
