package org.rueda.fix.codec;

/** Why a message gets a session-level Reject. */
public enum RejectReason {
    INVALID_TAG(0, "Invalid tag number"),
    MISSING_TAG(1, "Required tag missing"),
    TAG_NOT_FOR_TYPE(2, "Tag not defined for this message type"),
    EMPTY_VALUE(4, "Tag specified without a value"),
    BAD_VALUE(5, "Value is incorrect (out of range) for this tag"),
    BAD_FORMAT(6, "Incorrect data format for value"),
    COMP_ID(9, "CompID problem"),
    SENDING_TIME(10, "SendingTime accuracy problem"),
    INVALID_TYPE(11, "Invalid MsgType"),
    REPEATED_TAG(13, "Tag appears more than once"),
    OUT_OF_ORDER(14, "Tag specified out of required order"),
    GROUP_COUNT(16, "Incorrect NumInGroup count for repeating group"),
    TOO_MANY_FIELDS(99, "More than " + Inbound.MAX_FIELDS + " fields");

    private final int code;
    private final String text;

    RejectReason(int code, String text) {
        this.code = code;
        this.text = text;
    }

    /** Its SessionRejectReason. */
    public int code() {
        return code;
    }

    public String text() {
        return text;
    }
}
