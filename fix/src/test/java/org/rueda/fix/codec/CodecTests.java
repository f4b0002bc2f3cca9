package org.rueda.fix.codec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.agrona.concurrent.UnsafeBuffer;

class CodecTests {
    private static final Outbound HEADER = new Outbound();
    private static final Outbound BODY = new Outbound();
    private static final Inbound MESSAGE = new Inbound();

    private static Inbound roundTrip(Outbound body) {
        byte[] bytes = new byte[4096];
        int length = HEADER.begin(MsgType.OTHER).text(Tags.MSG_TYPE, "D").frame(Dialect.FIX44, body, bytes, 0);
        assertThat(Framing.scan(bytes, 0, length, bytes.length)).isEqualTo(length);
        for (int part = 1; part < length; part++) {
            assertThat(Framing.scan(bytes, 0, part, bytes.length)).isEqualTo(Framing.PARTIAL);
        }
        MESSAGE.read(bytes, 0, length);
        return MESSAGE;
    }

    @Property(seed = "1", tries = 300)
    void pricesAreWrittenAndReadAsBigDecimalWould(
            @ForAll @LongRange(min = -999_999_999_999_999_999L, max = 999_999_999_999_999_999L) long micros) {
        Inbound read = roundTrip(BODY.begin(MsgType.OTHER).micros(Tags.PRICE, micros));
        assertThat(read.text(Tags.PRICE))
                .isEqualTo(BigDecimal.valueOf(micros, 6).stripTrailingZeros().toPlainString());
        assertThat(read.micros(Tags.PRICE)).isEqualTo(micros);
    }

    @Property(seed = "2", tries = 300)
    void timesAreWrittenAndReadAsJavaTimeWould(
            @ForAll @IntRange(min = -20_000, max = 100_000) int day, @ForAll @IntRange(max = 86_399_999) int ofDay) {
        long millis = day * Values.DAY_MILLIS + ofDay;
        Inbound read = roundTrip(
                BODY.begin(MsgType.OTHER).timestamp(Tags.TRANSACT_TIME, millis).date(Tags.EXPIRE_DATE, day));
        DateTimeFormatter form =
                DateTimeFormatter.ofPattern("uuuuMMdd-HH:mm:ss.SSS").withZone(ZoneOffset.UTC);
        assertThat(read.text(Tags.TRANSACT_TIME)).isEqualTo(form.format(Instant.ofEpochMilli(millis)));
        assertThat(read.timestampMillis(Tags.TRANSACT_TIME)).isEqualTo(millis - ofDay % 1000);
        assertThat(read.date(Tags.EXPIRE_DATE)).isEqualTo(day);
    }

    @Example
    void aTimestampIsJudgedWholeThoughItStartsLikeTheLastOne() {
        for (String bad : List.of(
                "20260202-15:00:61",
                "20260202-15:00:0x",
                "20260202-15:00:00.",
                "20260202-15:00:00,1",
                "20260202-15:00-00",
                "20260202-15:60:00",
                "20260202 15:00:00",
                "20260230-15:00:00",
                "20260202-15:00")) {
            assertThat(timestamp("20260202-15:00:07.123456")).isEqualTo(1_770_044_407_000L);
            assertThat(timestamp(bad)).as(bad).isEqualTo(Values.NONE);
            assertThat(timestamp(bad)).as(bad).isEqualTo(Values.NONE);
        }
    }

    private static long timestamp(String text) {
        return roundTrip(BODY.begin(MsgType.OTHER).text(Tags.TRANSACT_TIME, text))
                .timestampMillis(Tags.TRANSACT_TIME);
    }

    @Property(seed = "5", tries = 300)
    void textOfAnyLengthIsReadBackAsWritten(
            @ForAll @CharRange(from = ' ', to = 'ÿ') @StringLength(min = 1, max = 255) String text) {
        Outbound body = BODY.begin(MsgType.OTHER).utf8(Tags.SYMBOL, new UnsafeBuffer(text.getBytes(UTF_8)));
        Inbound read = roundTrip(body.text(Tags.TEXT, text));
        assertThat(List.of(read.text(Tags.SYMBOL), read.text(Tags.TEXT))).containsOnly(text);
    }

    @Property(seed = "3", tries = 300)
    void noTextCanAddAField(@ForAll String start) {
        String text = start.substring(0, Math.min(20, start.length())) + "\u000144=1";
        Outbound body = BODY.begin(MsgType.OTHER).text(Tags.TEXT, text);
        Inbound read = roundTrip(body.utf8(Tags.SYMBOL, new UnsafeBuffer(text.getBytes(UTF_8))));
        assertThat(read.size()).isEqualTo(3);
        assertThat(read.text(Tags.TEXT)).endsWith("?44=1");
    }

    @Property(seed = "4", tries = 2000)
    void aMessageWithAnyBytesChangedIsReadWithoutFault(@ForAll @Size(min = 1, max = 8) List<Integer> changes) {
        byte[] bytes = DecodingFuzzTests.SAMPLE.clone();
        for (int change : changes) {
            bytes[Math.floorMod(change >> 8, bytes.length)] =
                    (byte) (change % 3 == 0 ? "\u0001=-09.".charAt(change & 3) : change);
        }
        DecodingFuzzTests.decode(bytes);
    }
}
