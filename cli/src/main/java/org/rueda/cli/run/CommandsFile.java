package org.rueda.cli.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.pipeline.folder.SettingAmounts;
import org.rueda.input.Columns;
import org.rueda.input.Conventions;
import org.rueda.input.Row;
import org.rueda.input.Table;
import org.rueda.journal.schema.Action;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.Field;
import org.rueda.journal.schema.FieldType;
import org.rueda.journal.schema.Schema;

/** A file with a command on each row. Its actions and their columns are the schema's. */
final class CommandsFile {
    /** Takes a row's command, which starts at offset 0 and is good only during the call. */
    interface Receiver {
        void accept(Row row, long timeNanos, DirectBuffer command);
    }

    static final long NO_TIME = 0;

    private static final String TIME = "time";
    private static final String ACTION = "action";
    private static final int OPERATOR = 0;

    private final Table table;
    private final Consumer<String> notes;
    private final Map<String, Plan> plans = new HashMap<>();
    private final ExpandableArrayBuffer command = new ExpandableArrayBuffer();
    private final boolean needsTimes;
    private long previousNanos;
    private long previousLine;

    /**
     * How one action reads this file.
     *
     * @param present its fields that the header names
     * @param unused the header's other columns, until a value in one has been remarked on
     */
    private record Plan(Action action, Map<String, Field> present, List<String> unused) {}

    /** A file for a running exchange needs no times, since the exchange has a clock. */
    CommandsFile(Path file, Conventions conventions, boolean needsTimes) {
        List<Action> actions = Schema.get().actions();
        List<Field> fields =
                actions.stream().flatMap(action -> action.fields().stream()).toList();
        List<Field> columns = new ArrayList<>();
        columns.add(needsTimes ? Columns.required(TIME, FieldType.TIME) : Columns.optional(TIME, FieldType.TIME));
        columns.add(Columns.requiredChoice(
                ACTION, actions.stream().map(Action::name).toList()));
        fields.forEach(field -> columns.add(Columns.optional(field.name(), field.type())));
        table = Table.open(file, columns, conventions);
        notes = conventions.notes();
        this.needsTimes = needsTimes;
        List<String> named =
                fields.stream().map(Field::name).distinct().filter(table::has).toList();
        actions.forEach(action -> plans.put(action.name(), plan(action, named)));
    }

    /** Reads the file through, and then throws if any row could not be read, or its time went back. */
    void check(Receiver receiver) {
        table.forEach(reader(receiver));
    }

    /** Throws at the first such row. */
    void forEach(Receiver receiver) {
        table.forEachUntilError(reader(receiver));
    }

    Action action(Row row) {
        return plan(row).action;
    }

    /** The row's values that its action takes, in canonical text. */
    SortedMap<String, String> values(Row row) {
        Plan plan = plan(row);
        SortedMap<String, String> values = new TreeMap<>();
        plan.present.keySet().forEach(name -> values.compute(name, (same, none) -> valueOf(row, plan, name)));
        return values;
    }

    private Plan plan(Row row) {
        return Objects.requireNonNull(plans.get(row.text(ACTION)));
    }

    private Consumer<Row> reader(Receiver receiver) {
        previousNanos = Long.MIN_VALUE;
        return row -> {
            long timeNanos = needsTimes || row.has(TIME) ? timeOf(row) : NO_TIME;
            Plan plan = plan(row);
            // No line number goes in as the reference: the same commands give the same digest however they are filed.
            plan.action.encode(timeNanos, OPERATOR, 0, name -> valueOf(row, plan, name), command, 0);
            remarkOnUnused(row, plan);
            receiver.accept(row, timeNanos, command);
        };
    }

    private static Plan plan(Action action, List<String> named) {
        Map<String, Field> present = new HashMap<>();
        action.fields().stream()
                .filter(field -> named.contains(field.name()))
                .forEach(field -> present.put(field.name(), field));
        List<String> unused = new ArrayList<>(named);
        unused.removeAll(present.keySet());
        return new Plan(action, present, unused);
    }

    private static @Nullable String valueOf(Row row, Plan plan, String name) {
        Field field = plan.present.get(name);
        if (field != null && plan.action.changeable().contains(name) && row.says(name, Action.CLEAR)) {
            return Action.CLEAR;
        }
        String value = field == null ? null : row.get(field);
        if (value != null && name.equals("settings")) {
            SettingAmounts.check(name, value);
        }
        return value;
    }

    private long timeOf(Row row) {
        long timeNanos = row.timeNanos(TIME);
        long earlierNanos = previousNanos;
        long earlierLine = previousLine;
        // Also after an error, so that one time far ahead is not blamed on every row below it.
        previousNanos = timeNanos;
        previousLine = row.line();
        if (timeNanos < earlierNanos) {
            throw row.error(
                    TIME,
                    Canonical.time(timeNanos) + " is before " + Canonical.time(earlierNanos) + " on line " + earlierLine
                            + "; time never goes back, so put the rows in order");
        }
        return timeNanos;
    }

    private void remarkOnUnused(Row row, Plan plan) {
        for (int i = plan.unused.size() - 1; i >= 0; i--) {
            if (row.has(plan.unused.get(i))) {
                notes.accept(row.place() + ": " + plan.action.name() + " takes no " + plan.unused.remove(i)
                        + ", so that value is ignored, here and below");
            }
        }
    }
}
