package org.rueda.fix.codec;

import java.util.EnumMap;
import java.util.Map;

/**
 * What a well-formed message is. Session messages are held to their few fields. An application message may carry fields
 * that Rueda has no use for, as real clients' do, and those are ignored.
 */
final class Grammar {
    /** Every tag that Rueda reads is below this. */
    static final int TAG_LIMIT = 9005;

    private enum Format {
        TEXT,
        INTEGER,
        DECIMAL,
        DATE,
        TIMESTAMP,
        LETTER
    }

    private static final Format[] FORMATS = new Format[TAG_LIMIT];
    private static final String[] LETTERS = new String[TAG_LIMIT];
    private static final boolean[] HEADER = new boolean[TAG_LIMIT];
    private static final boolean[] REPEATS = new boolean[TAG_LIMIT];

    /** For a group's count, the tag that starts each of its entries. */
    private static final int[] FIRST_OF_GROUP = new int[TAG_LIMIT];

    private static final int[] REQUIRED_IN_HEADER = {49, 56, 34, 52};
    private static final int[] IN_EACH_SIDE = {1, 11, 18, 37, 38, 40, 44, 54, 58, 59, 99, 354, 453};
    private static final int[] IN_EACH_QUOTE = {38, 40, 44, 54, 60, 126, 354, 965};
    private static final int[] NO_TAGS = {};
    private static final Map<MsgType, int[]> REQUIRED = new EnumMap<>(MsgType.class);
    private static final Map<MsgType, int[]> SESSION_FIELDS = new EnumMap<>(MsgType.class);

    static {
        define(Format.TEXT, 35, 49, 56, 50, 57, 115, 116, 128, 129, 142, 143, 144, 145, 347, 628, 1128, 1129, 1156);
        define(Format.INTEGER, 34, 90, 212, 369, 627, 630);
        define(Format.TIMESTAMP, 52, 122, 629);
        letters("YN", 43, 97);
        for (int tag = 0; tag < TAG_LIMIT; tag++) {
            HEADER[tag] = FORMATS[tag] != null;
        }
        define(Format.TEXT, 1, 11, 18, 37, 41, 55, 58, 112, 207, 262, 320, 324, 335, 336, 372, 448, 461, 553, 554);
        define(Format.TEXT, 568, 584, 703, 710, 790, 965, 1137, 1300, 269);
        define(Format.INTEGER, 7, 16, 36, 45, 98, 108, 146, 264, 265, 267, 354, 371, 373, 386, 452, 453, 559, 569);
        define(Format.INTEGER, 585, 702, 709, 712, 828, 1409);
        define(Format.DECIMAL, 38, 44, 99, 110, 111, 704, 705, 1138);
        define(Format.TEXT, 117, 131, 299, 302);
        define(Format.INTEGER, 295, 296, 298, 537, 9001, 9002, 9003, 9004);
        define(Format.DECIMAL, 132, 133, 134, 135, 293, 294);
        define(Format.DATE, 432, 715);
        define(Format.TIMESTAMP, 60, 126);
        letters("YN", 123, 141, 266, 9000);
        letters("0123", 301);
        letters("123", 21);
        letters("123456789ABCDEFG", 54);
        letters("123456789ABCDEFGHIJKLMPQz", 40);
        letters("0123456789", 59);
        letters("123456789ABCz", 530);
        define(Format.LETTER, 263, 1084);

        group(146, 55);
        group(267, 269);
        group(295, 299, 132, 133, 134, 135);
        group(296, 302, 295);
        group(386, 336);
        group(453, 448, 452);
        group(627, 628, 629, 630);
        group(702, 703, 704, 705);
        REPEATS[Tags.SYMBOL] = false;

        require(MsgType.TEST_REQUEST, 112);
        require(MsgType.RESEND_REQUEST, 7, 16);
        require(MsgType.REJECT, 45);
        require(MsgType.SEQUENCE_RESET, 36);
        require(MsgType.LOGON, 98, 108);
        require(MsgType.NEW_ORDER, 11, 54, 55, 40, 38);
        require(MsgType.CANCEL, 11);
        require(MsgType.REPLACE);
        require(MsgType.MASS_CANCEL, 11, 530);
        require(MsgType.MASS_QUOTE, 117, 296);
        require(MsgType.QUOTE_CANCEL, 298);
        require(MsgType.QUOTE_REQUEST, 131, 55);
        require(MsgType.POSITION_MAINTENANCE, 709, 712, 55);
        require(MsgType.ALLOCATION, 70, 71);
        require(MsgType.TRADE_REPORT, 571);
        require(MsgType.POSITIONS_REQUEST, 710, 724);
        require(MsgType.MASS_STATUS, 584, 585);
        require(MsgType.MARKET_DATA_REQUEST, 262, 263);
        require(MsgType.SECURITY_LIST_REQUEST, 320, 559);
        require(MsgType.SECURITY_STATUS_REQUEST, 324, 263, 55);
        define(Format.INTEGER, 1182);
        require(MsgType.CHECKPOINT_REQUEST, 263);
        require(MsgType.SESSION_STATUS_REQUEST, 335);
        require(MsgType.TRADES_REQUEST, 568, 569);

        SESSION_FIELDS.put(MsgType.HEARTBEAT, new int[] {112});
        SESSION_FIELDS.put(MsgType.TEST_REQUEST, new int[] {112});
        SESSION_FIELDS.put(MsgType.RESEND_REQUEST, new int[] {7, 16});
        SESSION_FIELDS.put(MsgType.SEQUENCE_RESET, new int[] {36, 123});
    }

    private Grammar() {}

    private static void define(Format format, int... tags) {
        for (int tag : tags) {
            FORMATS[tag] = format;
        }
    }

    private static void letters(String letters, int... tags) {
        define(Format.LETTER, tags);
        for (int tag : tags) {
            LETTERS[tag] = letters;
        }
    }

    private static void group(int count, int... members) {
        FIRST_OF_GROUP[count] = members[0];
        for (int tag : members) {
            REPEATS[tag] = true;
        }
    }

    private static void require(MsgType type, int... tags) {
        REQUIRED.put(type, tags);
    }

    static boolean isKnown(int tag) {
        return tag < TAG_LIMIT && FORMATS[tag] != null;
    }

    static boolean isRawData(int lengthTag, int tag) {
        return switch (lengthTag) {
            case 90, 95, 212, 348, 350, 354 -> tag == lengthTag + 1;
            case 93 -> tag == 89;
            default -> false;
        };
    }

    /** Tells the message its first flaw, if it has any. */
    static void check(Inbound message) {
        if (message.type() == MsgType.INVALID) {
            message.fault(RejectReason.INVALID_TYPE, Tags.MSG_TYPE);
        }
        int[] allowed = SESSION_FIELDS.get(message.type());
        boolean isRead = isRead(message.type());
        boolean inBody = false;
        for (int place = 0; place < message.size() && message.flaw() == null; place++) {
            int tag = message.tagAt(place);
            boolean known = isKnown(tag);
            boolean header = known && HEADER[tag];
            if (header && inBody && isRequiredInHeader(tag)) {
                message.fault(RejectReason.OUT_OF_ORDER, tag);
            } else if (!header && allowed != null && !contains(allowed, tag)) {
                message.fault(known ? RejectReason.TAG_NOT_FOR_TYPE : RejectReason.INVALID_TAG, tag);
            } else if (message.lengthAt(place) == 0) {
                message.fault(RejectReason.EMPTY_VALUE, tag);
            } else if (known && (header || isRead)) {
                checkField(message, place, tag);
            }
            inBody |= !header;
        }
        requireAll(message, REQUIRED_IN_HEADER);
        requireAll(message, REQUIRED.getOrDefault(message.type(), NO_TAGS));
    }

    /** Of a type that Rueda doesn't serve, it can't know which fields may repeat. */
    private static boolean isRead(MsgType type) {
        return REQUIRED.containsKey(type) || type == MsgType.ORDER_STATUS;
    }

    private static boolean isRequiredInHeader(int tag) {
        return contains(REQUIRED_IN_HEADER, tag);
    }

    private static void checkField(Inbound message, int place, int tag) {
        if (message.placeOf(tag) != place && !mayRepeat(message.type(), tag)) {
            message.fault(RejectReason.REPEATED_TAG, tag);
        } else if (!isWellFormed(FORMATS[tag], message, place)) {
            message.fault(RejectReason.BAD_FORMAT, tag);
        } else if (LETTERS[tag] != null && LETTERS[tag].indexOf(message.letterAt(place)) < 0) {
            message.fault(RejectReason.BAD_VALUE, tag);
        } else if (FIRST_OF_GROUP[tag] != 0
                && message.integerAt(place) != count(message, place, firstOfGroup(message.type(), tag))) {
            message.fault(RejectReason.GROUP_COUNT, tag);
        }
    }

    private static int firstOfGroup(MsgType type, int count) {
        return type == MsgType.QUOTE_CANCEL && count == Tags.NO_QUOTE_ENTRIES ? Tags.SYMBOL : FIRST_OF_GROUP[count];
    }

    private static boolean mayRepeat(MsgType type, int tag) {
        boolean ofInstrument = tag == Tags.SYMBOL || tag == Tags.SECURITY_EXCHANGE || tag == Tags.CFI_CODE;
        boolean ofOrder = tag == Tags.CL_ORD_ID || tag == Tags.ORDER_ID || tag == Tags.ORDER_QTY;
        boolean isOfQuotes =
                type == MsgType.MASS_QUOTE || type == MsgType.QUOTE_CANCEL || type == MsgType.QUOTE_REQUEST;
        return REPEATS[tag]
                || (isOfQuotes && (ofInstrument || contains(IN_EACH_QUOTE, tag)))
                || (ofOrder && type == MsgType.ALLOCATION)
                || (type == MsgType.TRADE_REPORT && contains(IN_EACH_SIDE, tag))
                || (ofInstrument && type == MsgType.MARKET_DATA_REQUEST);
    }

    private static boolean isWellFormed(Format format, Inbound message, int place) {
        return switch (format) {
            case TEXT -> true;
            case INTEGER -> message.integerAt(place) != Values.NONE;
            case DECIMAL -> message.microsAt(place) != Values.NONE;
            case DATE -> message.dateAt(place) != Values.NONE;
            case TIMESTAMP -> message.timestampMillisAt(place) != Values.NONE;
            case LETTER -> message.lengthAt(place) == 1;
        };
    }

    /** Up to the next group of the same kind, as each side of a trade has its own parties. */
    private static int count(Inbound message, int from, int tag) {
        int count = 0;
        for (int place = from + 1; place < message.size() && message.tagAt(place) != message.tagAt(from); place++) {
            count += message.tagAt(place) == tag ? 1 : 0;
        }
        return count;
    }

    private static void requireAll(Inbound message, int[] tags) {
        for (int tag : tags) {
            if (!message.has(tag)) {
                message.fault(RejectReason.MISSING_TAG, tag);
            }
        }
    }

    private static boolean contains(int[] tags, int tag) {
        for (int each : tags) {
            if (each == tag) {
                return true;
            }
        }
        return false;
    }
}
