package org.rueda.fix.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.math.BigDecimal;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.provider.MethodSource;

/** Jazzer runs this under {@code mvn -Pfuzz}. */
class DecodingFuzzTests {
    static final byte[] SAMPLE =
            ("35=D|34=2|49=a|52=20260202-15:00:00.000|56=ROFX|11=x|1=A1|55=S|54=1|38=10|40=2|44=-1.5|"
                            + "432=20260203|354=3|355=a|b|453=1|448=p|447=D|452=24|")
                    .replace('|', '\u0001')
                    .getBytes(ISO_8859_1);

    private static final Inbound MESSAGE = new Inbound();
    private static final Outbound ECHO = new Outbound();

    static Stream<byte[]> samples() {
        return Stream.of(SAMPLE, framed(SAMPLE));
    }

    @MethodSource("samples")
    @EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1", disabledReason = "optional: runs under -Pfuzz")
    @FuzzTest(maxDuration = "1m")
    void anyBytesAreDecodedOrSkipped(byte[] bytes) {
        if (bytes != null) {
            decode(bytes);
        }
    }

    /** As a stream, and as the body of a message whose length and checksum are right, which a fuzzer can't guess. */
    static void decode(byte[] bytes) {
        decodeStream(bytes);
        decodeStream(framed(bytes));
    }

    private static byte[] framed(byte[] body) {
        String text = "8=FIX.4.4\u00019=" + body.length + '\u0001' + new String(body, ISO_8859_1);
        return (text + "10=" + String.valueOf(1000 + text.chars().sum() % 256).substring(1) + '\u0001')
                .getBytes(ISO_8859_1);
    }

    private static void decodeStream(byte[] bytes) {
        for (int at = 0; at < bytes.length; ) {
            int length = Framing.scan(bytes, at, bytes.length, 8192);
            if (length == Framing.PARTIAL || length == Framing.TOO_LONG) {
                return;
            }
            assertThat(at + Math.abs(length)).isLessThanOrEqualTo(bytes.length);
            if (length > 0) {
                MESSAGE.read(bytes, at, length);
                readEveryWay();
            }
            at += Math.abs(length);
        }
    }

    private static void readEveryWay() {
        for (int place = 0; place < MESSAGE.size(); place++) {
            int tag = MESSAGE.tagAt(place);
            if (tag < Grammar.TAG_LIMIT) {
                MESSAGE.integer(tag);
                MESSAGE.date(tag);
                MESSAGE.timestampMillis(tag);
                MESSAGE.utf8At(MESSAGE.placeOf(tag, 24), new byte[2 * Inbound.MAX_VALUE_LENGTH]);
                ECHO.begin(MsgType.OTHER).echo(tag, MESSAGE, tag);
                long micros = MESSAGE.micros(tag);
                if (micros != Values.NONE && micros != Values.UNREPRESENTABLE) {
                    assertThat(new BigDecimal(MESSAGE.text(tag))).isEqualByComparingTo(BigDecimal.valueOf(micros, 6));
                }
            }
        }
    }
}
