package org.rueda.fix;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.MsgType;
import org.rueda.fix.codec.Tags;
import org.rueda.fix.codec.Values;

/** The ids, account and symbol of the command in hand, as the journal has them. One object serves every message. */
final class RequestNames {
    static final int MAX_BYTES = 64;
    static final String TOO_LONG = "An id, an account or a symbol may have " + MAX_BYTES + " bytes at most";

    /** A field's text in UTF-8. */
    static final class Name {
        final byte[] bytes = new byte[512];
        int length;
        private final UnsafeBuffer view = new UnsafeBuffer(0, 0);

        DirectBuffer view() {
            view.wrap(bytes, 0, length);
            return view;
        }
    }

    /** The id of the order that is to change. */
    final Name id = new Name();

    final Name requestId = new Name();
    final Name account = new Name();
    final Name symbol = new Name();
    private final Name party = new Name();

    static boolean fits(String name) {
        return name.getBytes(StandardCharsets.UTF_8).length <= MAX_BYTES;
    }

    /** Returns why they can't be used, or null. */
    @Nullable
    String read(Inbound message) {
        int requestTag = switch (message.type()) {
            case POSITION_MAINTENANCE -> Tags.POS_REQ_ID;
            case ALLOCATION -> Tags.ALLOC_ID;
            case TRADE_REPORT -> Tags.TRADE_REPORT_ID;
            case MASS_QUOTE, QUOTE_CANCEL -> Tags.QUOTE_ID;
            default -> Tags.CL_ORD_ID;
        };
        requestId.length = message.utf8(requestTag, requestId.bytes);
        boolean isByNumber = message.has(Tags.ORDER_ID) && message.is(Tags.ORIG_CL_ORD_ID, Codes.NO_ORDER);
        id.length = isByNumber ? 0 : message.utf8(Tags.ORIG_CL_ORD_ID, id.bytes);
        symbol.length = message.utf8(Tags.SYMBOL, symbol.bytes);
        account.length = message.utf8At(message.placeOf(Tags.ACCOUNT, Codes.CLIENT_ACCOUNT_ROLE), account.bytes);
        if (Math.max(Math.max(requestId.length, id.length), Math.max(symbol.length, account.length)) > MAX_BYTES) {
            return TOO_LONG;
        }
        // A trade report has an account in each of its sides.
        return message.has(Tags.NO_PARTY_IDS) && message.type() != MsgType.TRADE_REPORT && namesTwoAccounts(message)
                ? "Account (1) and the party in role 24 name two accounts"
                : null;
    }

    /** The number of the order that is to change, if no id names it. No order has the number 0. */
    long number(Inbound message) {
        return id.length > 0 ? Values.NONE : Math.max(0, message.integer(Tags.ORDER_ID));
    }

    private boolean namesTwoAccounts(Inbound message) {
        party.length = message.utf8At(message.placeOfParty(Codes.CLIENT_ACCOUNT_ROLE), party.bytes);
        return party.length > 0 && !Arrays.equals(party.bytes, 0, party.length, account.bytes, 0, account.length);
    }
}
