package org.rueda.journal.schema;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.Buffers;
import uk.co.real_logic.sbe.PrimitiveType;
import uk.co.real_logic.sbe.PrimitiveValue;
import uk.co.real_logic.sbe.ir.Encoding;
import uk.co.real_logic.sbe.ir.Ir;
import uk.co.real_logic.sbe.ir.Signal;
import uk.co.real_logic.sbe.ir.Token;
import uk.co.real_logic.sbe.ir.generated.FrameCodecDecoder;
import uk.co.real_logic.sbe.ir.generated.PresenceCodec;
import uk.co.real_logic.sbe.ir.generated.PrimitiveTypeCodec;
import uk.co.real_logic.sbe.ir.generated.TokenCodecDecoder;

/** Reads what {@link Layout} needs of SBE's description of a schema. SBE's own reader takes a JVM option. */
final class IrFile {
    private IrFile() {}

    /** The file is a frame, the tokens of the message header, and then those of each message. */
    static Ir read(byte[] file) {
        DirectBuffer buffer = Buffers.wrap(file);
        FrameCodecDecoder frame = new FrameCodecDecoder().wrap(buffer, 0, FrameCodecDecoder.BLOCK_LENGTH, 0);
        List<Token> tokens = new ArrayList<>();
        TokenCodecDecoder token = new TokenCodecDecoder();
        for (int at = frame.sbeDecodedLength(); at < file.length; at = token.limit()) {
            tokens.add(token(token.wrap(buffer, at, TokenCodecDecoder.BLOCK_LENGTH, 0)));
        }
        int start = tokens.stream().map(Token::signal).toList().indexOf(Signal.BEGIN_MESSAGE);
        Ir ir = new Ir(
                frame.packageName(),
                null,
                frame.irId(),
                frame.schemaVersion(),
                null,
                null,
                LITTLE_ENDIAN,
                tokens.subList(0, start));
        for (int end = start; end < tokens.size(); end++) {
            if (tokens.get(end).signal() == Signal.END_MESSAGE) {
                ir.addMessage(tokens.get(start).id(), tokens.subList(start, end + 1));
                start = end + 1;
            }
        }
        return ir;
    }

    private static Token token(TokenCodecDecoder stored) {
        PrimitiveType type = stored.primitiveType() == PrimitiveTypeCodec.NONE
                ? null
                : PrimitiveType.valueOf(stored.primitiveType().name());
        String name = stored.name();
        byte[] constant = new byte[Long.BYTES];
        boolean hasConstant = stored.getConstValue(constant, 0, constant.length) > 0;
        stored.skipMinValue();
        stored.skipMaxValue();
        stored.skipNullValue();
        stored.skipCharacterEncoding();
        stored.skipEpoch();
        stored.skipTimeUnit();
        Encoding encoding = new Encoding.Builder()
                .primitiveType(type)
                .presence(
                        stored.presence() == PresenceCodec.SBE_OPTIONAL
                                ? Encoding.Presence.OPTIONAL
                                : Encoding.Presence.REQUIRED)
                // The only constants are the codes of enums and sets, and none is negative.
                .constValue(
                        hasConstant ? new PrimitiveValue(Buffers.wrap(constant).getLong(0, LITTLE_ENDIAN), 8) : null)
                .semanticType(orNull(stored.semanticType()))
                .build();
        return new Token.Builder()
                .signal(Signal.valueOf(stored.signal().name()))
                .name(name)
                .id(stored.fieldId())
                .version(stored.tokenVersion())
                .size(stored.tokenSize())
                .offset(stored.tokenOffset())
                .componentTokenCount(stored.componentTokenCount())
                .encoding(encoding)
                .description(orNull(stored.description()))
                .referencedName(orNull(stored.referencedName()))
                .build();
    }

    private static @Nullable String orNull(String text) {
        return text.isEmpty() ? null : text;
    }
}
