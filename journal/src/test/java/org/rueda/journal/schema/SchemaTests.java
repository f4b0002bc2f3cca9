package org.rueda.journal.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.agrona.ExpandableArrayBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rueda.journal.Frame;
import org.rueda.journal.record.ExerciseDecoder;
import org.rueda.journal.record.NewOrderDecoder;
import org.rueda.journal.record.OrderStateEncoder;
import org.rueda.journal.record.OrderTriggeredEncoder;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TimeInForce;

class SchemaTests {
    private static final int OFFSET = 7;
    private static final long TIME = Canonical.parseTime("time", "2026-02-02 11:00:00.25");

    private final Schema schema = Schema.get();
    private final ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();
    private final Map<String, String> values = new HashMap<>(
            Map.of("id", "o1", "account", "Muñoz", "symbol", "GFGC40", "side", "SELL", "lots", "10", "price", "4.250"));

    @Test
    void anOrderReadsBackThroughTheGeneratedDecoder() {
        values.put("instructions", "Cancel_On_Disconnect");
        values.put("tif", "");
        int length = encode("order");

        NewOrderDecoder order = Frame.read(new NewOrderDecoder(), buffer, OFFSET);
        assertThat(Frame.templateId(buffer, OFFSET)).isEqualTo(NewOrderDecoder.TEMPLATE_ID);
        assertThat(order.origin().time()).isEqualTo(1_770_030_000_250_000_000L);
        assertThat(order.origin().login()).isEqualTo(3);
        assertThat(order.origin().reference()).isEqualTo(9);
        assertThat(order.side()).isEqualTo(Side.SELL);
        assertThat(order.tif()).isEqualTo(TimeInForce.NULL_VAL);
        assertThat(order.instructions().cancelOnDisconnect()).isTrue();
        assertThat(order.instructions().cancelPrevious()).isFalse();
        assertThat(order.price()).isEqualTo(4_250_000);
        assertThat(order.stopPrice()).isEqualTo(NewOrderDecoder.stopPriceNullValue());
        assertThat(order.expireDate()).isEqualTo(NewOrderDecoder.expireDateNullValue());
        assertThat(order.id() + " " + order.account() + " " + order.symbol()).isEqualTo("o1 Muñoz GFGC40");
        assertThat(length).isEqualTo(Frame.length(buffer, OFFSET)).isEqualTo(order.limit() - OFFSET);
    }

    @Test
    void everyFieldOfEveryActionSurvivesTheRoundTrip() {
        assertThat(schema.actions()).extracting(Action::name).contains("order", "clock", "list");
        for (Action action : schema.actions()) {
            values.clear();
            action.fields().forEach(field -> values.put(field.name(), sample(field)));
            encode(action.name());

            values.putAll(Map.of("time", "2026-02-02 11:00:00.250", "login", "3", "reference", "9"));
            Map<String, String> read = new HashMap<>();
            schema.read(buffer, OFFSET).values().forEach(value -> read.put(value.name(), value.text()));
            assertThat(read).as(action.name()).isEqualTo(values);
            assertThat(read)
                    .as("no field hides the origin")
                    .hasSize(action.fields().size() + 3);
        }
    }

    @Test
    void compositesAreFlattenedAndNullsLeftOut() {
        OrderTriggeredEncoder event = Frame.begin(new OrderTriggeredEncoder(), buffer, OFFSET);
        event.order().number(5).price(OrderStateEncoder.priceNullValue()).filledValue(1_500_000);
        event.order().lots(2).filled(1).login(0).account(4).series(6);
        event.order().side(Side.BUY).type(OrderType.STOP).tif(TimeInForce.GTC);
        Frame.end(event.id("s"));

        RecordText text = schema.read(buffer, OFFSET);
        assertThat(text.name()).isEqualTo("OrderTriggered");
        assertThat(text.get("order.price")).isNull();
        assertThat(text.values())
                .contains(
                        new RecordText.Value("order.filled_value", FieldType.PRICE, "1.5"),
                        new RecordText.Value("order.series", FieldType.SERIES, "6"),
                        new RecordText.Value("order.tif", FieldType.ENUM, "gtc"),
                        new RecordText.Value("id", FieldType.NAME, "s"));
    }

    @Test
    void whatOnlyTheRulesForbidIsEncoded() {
        values.putAll(Map.of("lots", "0", "price", "-0.5"));
        encode("order");
        assertThat(schema.read(buffer, OFFSET).toString()).contains("lots=0 price=-0.5");
    }

    @Test
    void allIsTheLargestCount() {
        values.put("lots", "ALL");
        encode("exercise");
        assertThat(Frame.read(new ExerciseDecoder(), buffer, OFFSET).lots()).isEqualTo(Long.MAX_VALUE);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "lots; ''; a value is required",
                "lots; 1.5; \"1.5\" is not a whole number",
                "lots; 9223372036854775808; is too large",
                "lots; -9223372036854775808; is too large",
                "price; 9223372036855; is too large",
                "price; 1.0000001; has more than 6 decimals",
                "price; 1.2.3; is not a number",
                "price; -; is not a number",
                "side; hold; is not one of buy, sell",
                "instructions; cancel_previous|; is not one of cancel_previous",
                "expire_date; 2026-02-30; is not a day of the calendar",
                "expire_date; 9999-01-01; is outside the years",
                "id; a\tb; \"a\\u0009b\" holds a control character",
                "id; ñññññññññññññññññññññññññññññññññ; takes 66 bytes, and the limit is 64"
            })
    void aValueThatDoesNotFitNamesItsFieldAndCause(String field, String value, String cause) {
        values.put(field, value);
        assertThatThrownBy(() -> encode("order")).isInstanceOfSatisfying(FieldException.class, e -> {
            assertThat(e.field()).isEqualTo(field);
            assertThat(e.cause()).contains(cause);
        });
    }

    @Property(seed = "1")
    void pricesAgreeWithBigDecimal(@ForAll @LongRange(min = -Long.MAX_VALUE) long micros) {
        String padded = BigDecimal.valueOf(micros, 6).setScale(9).toPlainString();
        assertThat(Canonical.parseMicros("price", padded)).isEqualTo(micros);
        assertThat(Canonical.parseMicros("price", Canonical.price(micros))).isEqualTo(micros);
    }

    @Property(seed = "1")
    void timesSurviveTheRoundTrip(@ForAll @LongRange(max = 7_000_000_000_000_000_000L) long timeNanos) {
        assertThat(Canonical.parseTime("time", Canonical.time(timeNanos))).isEqualTo(timeNanos);
    }

    private int encode(String action) {
        return schema.action(action).encode(TIME, 3, 9, values::get, buffer, OFFSET);
    }

    private static String sample(Field field) {
        return switch (field.type()) {
            case PRICE, CENTS, DECIMAL -> "-12.25";
            case COUNT, ACCOUNT, SERIES, UNDERLYING -> "42";
            case COUNT_OR_ALL -> "all";
            case DATE -> "2026-04-17";
            case TIME -> "2026-04-17 12:30:00";
            case ENUM -> field.choices().get(field.choices().size() - 1);
            case SET -> String.join("|", field.choices());
            case NAME, TEXT -> "ñ " + field.name();
            case BYTES -> "00ff";
        };
    }
}
