package org.rueda.engine.log;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageDecoderFlyweight;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.Buffers;
import org.rueda.journal.Frame;
import org.rueda.journal.NewerReleaseException;
import org.rueda.journal.record.AcceptedEncoder;
import org.rueda.journal.schema.Schema;

/** Which code decides each command and applies each event. Every package enters its own. */
public final class Routes {
    private static final int TEMPLATES = 512;
    private static final int VERSION = AcceptedEncoder.SCHEMA_VERSION;

    /** Who may send a command. */
    public enum Access {
        OPERATOR,
        AGENT
    }

    /** Takes the record at an offset. */
    @FunctionalInterface
    public interface Handler {
        void on(DirectBuffer buffer, int offset);
    }

    /** Takes a record of the order path in the current layout, given where its fields and texts start. */
    @FunctionalInterface
    public interface RawHandler {
        void on(byte[] bytes, int fieldsAt, int textsAt);
    }

    private final @Nullable RawHandler[] rawHandlers = new RawHandler[TEMPLATES];
    private final @Nullable Handler[] deciders = new Handler[TEMPLATES];
    private final @Nullable Handler[] appliers = new Handler[TEMPLATES];
    private final @Nullable RawHandler[] keepers = new RawHandler[TEMPLATES];
    private final boolean[] isKept = new boolean[TEMPLATES];
    private final boolean[] openToAgents = new boolean[TEMPLATES];

    private final UnsafeBuffer declaration = Buffers.allocate(Frame.MAX_LENGTH);
    private final byte[] onHeap = new byte[Frame.MAX_LENGTH];
    private final UnsafeBuffer older = Buffers.wrap(onHeap);

    private final AcceptedEncoder accepted = new AcceptedEncoder();
    private final EventLog log = new EventLog(this);
    private long changes;

    public Routes() {
        appliers[AcceptedEncoder.TEMPLATE_ID] = (buffer, offset) -> apply(declaration, 0);
    }

    public EventLog log() {
        return log;
    }

    public void command(int templateId, Access access, Handler decider) {
        if (deciders[templateId] != null) {
            throw new IllegalStateException("command " + templateId + " already has a decider");
        }
        deciders[templateId] = decider;
        openToAgents[templateId] = access == Access.AGENT;
    }

    /** Enters a command's decider, which emits events or throws a {@link Refusal}. */
    public <D extends MessageDecoderFlyweight> void command(D decoder, Access access, Consumer<D> decider) {
        command(decoder.sbeTemplateId(), access, decoding(decoder, decider));
    }

    /** Enters a command of the order path, which agents may send. */
    public void rawCommand(int templateId, RawHandler decider) {
        rawHandlers[templateId] = decider;
        openToAgents[templateId] = true;
    }

    /** Gives a copy of each such command, decided or followed, to the applier of events that refer to it. */
    public void keepCommand(int templateId, RawHandler keeper) {
        keepers[templateId] = keeper;
        isKept[templateId] = true;
    }

    /** Enters the only applier of an event of the order path. */
    public void rawEvent(int templateId, RawHandler applier) {
        rawHandlers[templateId] = applier;
    }

    /** Enters a command that takes effect as given unless {@code check} throws a {@link Refusal}. */
    public <D extends MessageDecoderFlyweight> void declaration(
            D decoder, Access access, Consumer<D> check, Consumer<D> applier) {
        command(decoder, access, check.andThen(command -> accept()));
        event(decoder, applier);
    }

    /** Enters an applier. An event may have several, which run in the order entered. */
    public <D extends MessageDecoderFlyweight> void event(D decoder, Consumer<D> applier) {
        if (rawHandlers[decoder.sbeTemplateId()] != null) {
            throw new IllegalStateException("record " + decoder.sbeTemplateId() + " takes no other applier");
        }
        isKept[decoder.sbeTemplateId()] = true;
        Handler earlier = appliers[decoder.sbeTemplateId()];
        Handler added = decoding(decoder, applier);
        appliers[decoder.sbeTemplateId()] = earlier == null
                ? added
                : (buffer, offset) -> {
                    earlier.on(buffer, offset);
                    added.on(buffer, offset);
                };
    }

    /** Emits the event by which the command being decided takes effect as given. */
    public void accept() {
        log.emit(log.begin(accepted));
    }

    /** How many records off the order path have been applied. What follows from those alone holds until it moves. */
    public long changes() {
        return changes;
    }

    public boolean decides(int templateId) {
        return templateId < Frame.FIRST_EVENT && (rawHandlers[templateId] != null || deciders[templateId] != null);
    }

    /** Decides the command that lies in an array, and also in the log. */
    public void decide(int templateId, byte[] bytes, int at, int logged) {
        RawHandler raw = rawHandlers[templateId];
        if (raw != null) {
            handle(raw, bytes, at);
        } else {
            requireNonNull(deciders[templateId]).on(log.buffer(), logged);
        }
    }

    public boolean isOpenToAgents(int templateId) {
        return openToAgents[templateId];
    }

    /** Notes the command whose events come next, if they need it. */
    public void beginTransaction(int templateId, DirectBuffer buffer, int offset) {
        if (Frame.version(buffer, offset) > VERSION) {
            throw new NewerReleaseException("schema version", Frame.version(buffer, offset), VERSION);
        }
        if (isKept[templateId]) {
            declaration.putBytes(0, buffer, offset, Frame.length(buffer, offset));
            RawHandler keeper = keepers[templateId];
            if (keeper != null) {
                handle(keeper, declaration.byteArray(), 0);
            }
        }
    }

    /** Applies an event. Some only inform, and change nothing. */
    public void apply(DirectBuffer buffer, int offset) {
        int templateId = Frame.templateId(buffer, offset);
        RawHandler raw = rawHandlers[templateId];
        if (raw == null) {
            applyDecoded(templateId, buffer, offset);
        } else if (buffer.byteArray() != null) {
            handle(raw, buffer.byteArray(), buffer.wrapAdjustment() + offset);
        } else {
            buffer.getBytes(offset, onHeap, 0, Frame.length(buffer, offset));
            handle(raw, onHeap, 0);
        }
    }

    private void handle(RawHandler handler, byte[] bytes, int offset) {
        if (Bytes.getUnsignedShort(bytes, offset + Frame.VERSION_OFFSET) != VERSION) {
            // Fixed offsets would read past the end of a block that has since grown.
            older.wrap(bytes);
            if (!Schema.get().isCurrent(older, offset)) {
                handle(handler, Schema.get().upgrade(older, offset).byteArray(), 0);
                return;
            }
        }
        int fieldsAt = offset + Frame.BODY_OFFSET;
        handler.on(bytes, fieldsAt, fieldsAt + Bytes.getUnsignedShort(bytes, offset + Frame.HEADER_OFFSET));
    }

    private void applyDecoded(int templateId, DirectBuffer buffer, int offset) {

        Handler applier = appliers[templateId];
        if (applier != null) {
            changes++;
            applier.on(buffer, offset);
        }
    }

    private static <D extends MessageDecoderFlyweight> Handler decoding(D decoder, Consumer<D> consumer) {
        return (buffer, offset) -> consumer.accept(
                Frame.version(buffer, offset) == VERSION || Schema.get().isCurrent(buffer, offset)
                        ? Frame.read(decoder, buffer, offset)
                        : Frame.read(decoder, Schema.get().upgrade(buffer, offset), 0));
    }
}
