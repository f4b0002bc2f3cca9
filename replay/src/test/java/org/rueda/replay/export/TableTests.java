package org.rueda.replay.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.Field;
import org.rueda.journal.schema.FieldType;
import org.rueda.journal.schema.Schema;

class TableTests {
    @ParameterizedTest
    @CsvSource(delimiter = '|', nullValues = "-", textBlock = """
            WHOLE   | all                           | -                             | x=all
            WHOLE   | -9223372036854775807          | -9223372036854775807          | -
            DECIMAL | -0.1234567890126              | -0.123456789013               | x=-0.1234567890126
            DECIMAL | 0.1234567890120               | 0.123456789012                | -
            DECIMAL | 99999999999999999999999999.9  | -                             | x=99999999999999999999999999.9
            DECIMAL | 1E-999999999                  | 0                             | x=1E-999999999
            DECIMAL | 1E+999999999                  | -                             | x=1E+999999999
            DATE    | +5881580-07-11                | -                             | x=+5881580-07-11
            DATE    | 2026-02-02 11:00:00           | -                             | x=2026-02-02 11:00:00
            TIME    | 2026-02-02                    | -                             | x=2026-02-02
            TIME    | 2026-02-02 11:00:00.000000001 | 2026-02-02 11:00:00.000000001 | -
            """)
    void whatAColumnCannotHoldExactlyIsKeptAsGiven(ColumnType type, String value, String held, String asGiven) {
        Cell[] cells = Table.of("t", List.of(new Column("x", type, ""))).fit(new Object[] {value});

        assertThat(Arrays.stream(cells).map(cell -> cell == null ? null : Cell.text(cell.shown())))
                .containsExactly(held, asGiven);
    }

    @Test
    void aNewKindOfRecordGetsATableWhateverItsFieldsAreCalled() {
        List<Field> fields = Stream.of("series", "symbol", "day", "window", "from")
                .map(name -> new Field(name, FieldType.NAME, true, List.of(), ""))
                .toList();

        Table table = new RecordTables(new Schema.Shape("SomethingNew", fields, Map.of()))
                .tables()
                .get(0);

        assertThat(table.name()).isEqualTo("records/something_new");
        assertThat(table.columns().stream().skip(4).map(Column::name))
                .containsExactly("symbol", "other_symbol", "other_day", "window_", "from_account", "as_given");
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 1_000, 120_000_000, 1_770_030_000_123_456_789L})
    void aTimeKeepsItsNanoseconds(long nanos) {
        assertThat(Cell.of(ColumnType.TIME, Canonical.time(nanos)).count()).isEqualTo(nanos);
    }
}
