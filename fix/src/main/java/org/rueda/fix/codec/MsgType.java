package org.rueda.fix.codec;

import java.util.Arrays;

/** The message types that Rueda takes or sends. */
public enum MsgType {
    HEARTBEAT("0"),
    TEST_REQUEST("1"),
    RESEND_REQUEST("2"),
    REJECT("3"),
    SEQUENCE_RESET("4"),
    LOGOUT("5"),
    LOGON("A"),
    NEW_ORDER("D"),
    CANCEL("F"),
    REPLACE("G"),
    MASS_CANCEL("q"),
    POSITION_MAINTENANCE("AL"),
    ALLOCATION("J"),
    MASS_QUOTE("i"),
    QUOTE_CANCEL("Z"),
    QUOTE_REQUEST("R"),
    ORDER_STATUS("H"),
    MASS_STATUS("AF"),
    MARKET_DATA_REQUEST("V"),
    SECURITY_LIST_REQUEST("x"),
    SECURITY_STATUS_REQUEST("e"),
    SESSION_STATUS_REQUEST("g"),
    TRADES_REQUEST("AD"),
    POSITIONS_REQUEST("AN"),
    CHECKPOINT_REQUEST("UC"),
    NEWS("B"),
    BUSINESS_REJECT("j"),
    EXECUTION_REPORT("8"),
    CANCEL_REJECT("9"),
    MARKET_DATA("W"),
    MARKET_DATA_INCREMENT("X"),
    MARKET_DATA_REJECT("Y"),
    SECURITY_LIST("y"),
    SECURITY_STATUS("f"),
    SESSION_STATUS("h"),
    TRADE_REPORT("AE"),
    TRADE_REPORT_ACK("AR"),
    TRADES_REQUEST_ACK("AQ"),
    POSITION_MAINTENANCE_REPORT("AM"),
    ASSIGNMENT_REPORT("AW"),
    MASS_CANCEL_REPORT("r"),
    ALLOCATION_ACK("P"),
    MASS_QUOTE_ACK("b"),
    QUOTE_REQUEST_REJECT("AG"),
    POSITIONS_REQUEST_ACK("AO"),
    POSITION_REPORT("AP"),
    /** Any other of letters and digits. */
    OTHER(""),
    INVALID("");

    private static final MsgType[] ALL = values();

    private final String code;
    private final char firstLetter;

    MsgType(String code) {
        this.code = code;
        firstLetter = code.isEmpty() ? 0 : code.charAt(0);
    }

    public String code() {
        return code;
    }

    @SuppressWarnings("EnumOrdinal") // It is never stored.
    int number() {
        return ordinal();
    }

    static MsgType numbered(int number) {
        return ALL[number];
    }

    /** Whether it asks for a change, and so goes to the journal. */
    public boolean isCommand() {
        return this == NEW_ORDER
                || this == CANCEL
                || this == REPLACE
                || this == MASS_QUOTE
                || this == QUOTE_CANCEL
                || this == MASS_CANCEL
                || this == POSITION_MAINTENANCE
                || this == ALLOCATION
                || this == TRADE_REPORT;
    }

    /** Whether the read model answers it. */
    public boolean isQuery() {
        return this == MASS_STATUS
                || this == CHECKPOINT_REQUEST
                || this == TRADES_REQUEST
                || this == POSITIONS_REQUEST
                || this == MARKET_DATA_REQUEST
                || this == SECURITY_LIST_REQUEST
                || this == SECURITY_STATUS_REQUEST
                || this == SESSION_STATUS_REQUEST;
    }

    public static MsgType of(String code) {
        return Arrays.stream(ALL)
                .filter(type -> type.code.equals(code))
                .findFirst()
                .orElse(OTHER);
    }

    static MsgType of(byte[] bytes, int from, int to) {
        if (to == from || to - from > 8) {
            return INVALID;
        }
        for (MsgType type : ALL) {
            if (type.firstLetter == bytes[from]
                    && type.code.length() == to - from
                    && Framing.mayHold(bytes, from, to, type.code)) {
                return type;
            }
        }
        for (int at = from; at < to; at++) {
            if (bytes[at] < 0 || !Character.isLetterOrDigit(bytes[at])) {
                return INVALID;
            }
        }
        return OTHER;
    }
}
