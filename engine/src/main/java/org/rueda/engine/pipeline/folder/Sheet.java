package org.rueda.engine.pipeline.folder;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Logins;
import org.rueda.journal.schema.Action;
import org.rueda.journal.schema.Field;
import org.rueda.journal.schema.Schema;

/** The tables of a market folder, in the order that they are declared. Each row is one of the schema's actions. */
public enum Sheet {
    HOLIDAYS("holidays.csv", "holiday", "date", false),
    UNDERLYINGS("underlyings.csv", "underlying", "symbol", true),
    AGENTS("agents.csv", "agent", "agent", false),
    ACCOUNTS("accounts.csv", "account", "account", true),
    INSTRUMENTS("instruments.csv", "list", "symbol", true);

    private final String fileName;
    private final String action;
    private final String key;
    private final boolean required;

    Sheet(String fileName, String action, String key, boolean required) {
        this.fileName = fileName;
        this.action = action;
        this.key = key;
        this.required = required;
    }

    public String fileName() {
        return fileName;
    }

    public Action action() {
        return Objects.requireNonNull(Schema.get().action(action));
    }

    /** The action's fields, less those that only a request made while the market runs has. */
    public List<Field> columns() {
        return action().fields().stream()
                .filter(field -> !Set.of("id", "strict", Action.CLEAR).contains(field.name()))
                .filter(field -> this != INSTRUMENTS || !field.name().equals("account"))
                .map(field -> isOnlyOptionalInAChange(field)
                        ? new Field(field.name(), field.type(), true, field.choices(), field.description())
                        : field)
                .toList();
    }

    /** The framed command for a row's canonical values. */
    public byte[] declaration(Map<String, @Nullable String> values) {
        return action().encode(0, Logins.FOLDER, values::get);
    }

    private boolean isOnlyOptionalInAChange(Field field) {
        return (this == INSTRUMENTS && field.name().equals("kind"))
                || (this == ACCOUNTS && field.name().equals("agent"));
    }

    /** The column that no two rows may share a value of. */
    String key() {
        return key;
    }

    boolean required() {
        return required;
    }
}
