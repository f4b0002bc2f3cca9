package org.rueda.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import org.agrona.MutableDirectBuffer;
import org.rueda.engine.log.Bytes;
import org.rueda.engine.log.Texts;
import org.rueda.engine.money.Micros;
import org.rueda.journal.Buffers;
import org.rueda.journal.Frame;
import org.rueda.journal.record.CancelEncoder;
import org.rueda.journal.record.NewOrderEncoder;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.QuoteEncoder;
import org.rueda.journal.record.ReplaceEncoder;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.FieldException;

/**
 * Writes the commands of the typed calls without going through text. Each starts as the schema's own encoding, so a
 * field that no call sets stays empty. A buffer holds until the next command of its kind.
 */
final class TypedCommands {
    private static final int BODY = Frame.BODY_OFFSET;
    private static final String QUOTE_ID = "quote";
    private static final int ROOM = 512;
    private static final int MAX_CACHED_NAMES = 100_000;
    private static final int MAX_QUICK_DIGITS = 12;
    private static final long[] MICROS_BY_SCALE = {1_000_000, 100_000, 10_000, 1_000, 100, 10, 1};

    private final MutableDirectBuffer clock = template(Command.of("clock"));
    private final MutableDirectBuffer cancel = template(Command.of("cancel"));
    private final MutableDirectBuffer replace = template(Command.of("replace"));
    private final MutableDirectBuffer order = template(Command.buy("i", "a", "s", 1, BigDecimal.ONE));
    private final MutableDirectBuffer quote = template(
            Command.of("quote").with("id", QUOTE_ID).with("account", "a").with("symbol", "s"));
    private final Map<String, byte[]> names = new HashMap<>();

    static long micros(BigDecimal price) {
        int scale = price.scale();
        if (scale >= 0 && scale <= Micros.SCALE && price.precision() <= MAX_QUICK_DIGITS) {
            return price.scaleByPowerOfTen(scale).longValue() * MICROS_BY_SCALE[scale];
        }
        try {
            return Math.negateExact(
                    price.negate().scaleByPowerOfTen(Micros.SCALE).longValueExact());
        } catch (ArithmeticException e) {
            throw new IllegalArgumentException("the price " + price + " is too large, or has over six decimals", e);
        }
    }

    /** A name as a record holds it. */
    byte[] name(String field, String text) {
        byte[] known = names.get(text);
        return known == null ? learn(field, text) : known;
    }

    MutableDirectBuffer clock() {
        return clock;
    }

    MutableDirectBuffer cancel(long number) {
        Bytes.putLong(cancel.byteArray(), BODY + CancelEncoder.orderEncodingOffset(), number);
        return cancel;
    }

    MutableDirectBuffer replace(long number, long lots, long priceMicros) {
        byte[] bytes = replace.byteArray();
        Bytes.putLong(bytes, BODY + ReplaceEncoder.orderEncodingOffset(), number);
        Bytes.putLong(bytes, BODY + ReplaceEncoder.lotsEncodingOffset(), lots);
        Bytes.putLong(bytes, BODY + ReplaceEncoder.priceEncodingOffset(), priceMicros);
        return replace;
    }

    /** A limit order, or with no price a market order. Its id is {@code #} and the number that it is to get. */
    MutableDirectBuffer order(
            long number, byte[] account, byte[] symbol, Side side, long lots, long priceMicros, TimeInForce tif) {
        byte[] bytes = order.byteArray();
        OrderType type = priceMicros == Micros.NONE ? OrderType.MARKET : OrderType.LIMIT;
        bytes[BODY + NewOrderEncoder.sideEncodingOffset()] = (byte) code(side).value();
        bytes[BODY + NewOrderEncoder.typeEncodingOffset()] = (byte) type.value();
        bytes[BODY + NewOrderEncoder.tifEncodingOffset()] = (byte) code(tif).value();
        Bytes.putLong(bytes, BODY + NewOrderEncoder.lotsEncodingOffset(), lots);
        Bytes.putLong(bytes, BODY + NewOrderEncoder.priceEncodingOffset(), priceMicros);
        int end = putId(number, bytes, BODY + NewOrderEncoder.BLOCK_LENGTH);
        Frame.length(order, 0, put(symbol, bytes, put(account, bytes, end)));
        return order;
    }

    MutableDirectBuffer quote(byte[] account, byte[] symbol, long bidLots, long bid, long offerLots, long offer) {
        byte[] bytes = quote.byteArray();
        Bytes.putLong(bytes, BODY + QuoteEncoder.bidEncodingOffset(), bid);
        Bytes.putLong(bytes, BODY + QuoteEncoder.bidLotsEncodingOffset(), bidLots);
        Bytes.putLong(bytes, BODY + QuoteEncoder.offerEncodingOffset(), offer);
        Bytes.putLong(bytes, BODY + QuoteEncoder.offerLotsEncodingOffset(), offerLots);
        int afterId = BODY + QuoteEncoder.BLOCK_LENGTH + 1 + QUOTE_ID.length();
        Frame.length(quote, 0, put(symbol, bytes, put(account, bytes, afterId)));
        return quote;
    }

    private static org.rueda.journal.record.Side code(Side side) {
        return switch (side) {
            case BUY -> org.rueda.journal.record.Side.BUY;
            case SELL -> org.rueda.journal.record.Side.SELL;
        };
    }

    private static org.rueda.journal.record.TimeInForce code(TimeInForce tif) {
        return switch (tif) {
            case DAY -> org.rueda.journal.record.TimeInForce.DAY;
            case GTC -> org.rueda.journal.record.TimeInForce.GTC;
            case IOC -> org.rueda.journal.record.TimeInForce.IOC;
            case FOK -> org.rueda.journal.record.TimeInForce.FOK;
        };
    }

    private static int putId(long number, byte[] bytes, int at) {
        int end = at + 3;
        for (long rest = number / 10; rest > 0; rest /= 10) {
            end++;
        }
        bytes[at] = (byte) (end - at - 1);
        bytes[at + 1] = '#';
        long rest = number;
        for (int digit = end - 1; digit > at + 1; digit--, rest /= 10) {
            bytes[digit] = (byte) ('0' + rest % 10);
        }
        return end;
    }

    private static int put(byte[] name, byte[] bytes, int at) {
        bytes[at] = (byte) name.length;
        System.arraycopy(name, 0, bytes, at + 1, name.length);
        return at + 1 + name.length;
    }

    private byte[] learn(String field, String text) {
        String name = Canonical.name(requireNonNull(text, field));
        if (!Texts.isName(name) || name.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException(
                    field + ": " + FieldException.quote(text) + " must have 1 to 64 bytes, and no control character");
        }
        if (names.size() == MAX_CACHED_NAMES) {
            names.clear();
        }
        byte[] bytes = name.getBytes(UTF_8);
        names.put(text, bytes);
        return bytes;
    }

    private static MutableDirectBuffer template(Command command) {
        MutableDirectBuffer buffer = Buffers.allocate(ROOM);
        buffer.putBytes(0, command.encode(0));
        return buffer;
    }
}
