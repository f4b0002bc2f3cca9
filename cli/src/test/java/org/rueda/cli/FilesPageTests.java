package org.rueda.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rueda.engine.market.settings.Setting;
import org.rueda.engine.market.settings.Settings;
import org.rueda.engine.pipeline.Rulebook;
import org.rueda.engine.pipeline.folder.Sheet;
import org.rueda.journal.schema.Action;
import org.rueda.journal.schema.Field;
import org.rueda.journal.schema.FieldType;
import org.rueda.journal.schema.Schema;

/** Holds the reference tables of docs/files.md to the schema and the settings. */
class FilesPageTests {
    private static final Path PAGE = Path.of(System.getProperty("rueda.root"), "docs", "files.md");

    @Test
    void thePageHasEverySettingColumnAndAction() throws IOException {
        String page = Files.readString(PAGE);
        String current = fill(fill(fill(page, "settings", settings()), "sheets", sheets()), "actions", actions());
        Path draft = Files.writeString(Path.of("target", "files.md"), current);
        assertThat(page.equals(current))
                .withFailMessage("docs/files.md is out of date; copy %s over it", draft.toAbsolutePath())
                .isTrue();
    }

    private static String fill(String page, String name, String content) {
        String mark = "<!-- " + name + " -->\n";
        assertThat(page).contains(mark);
        int start = page.indexOf(mark) + mark.length();
        return page.substring(0, start) + content + page.substring(page.indexOf("<!-- end -->", start));
    }

    private static String settings() {
        List<Settings> rulebooks = Rulebook.NAMES.stream()
                .map(name -> Rulebook.settings(name, Map.of()))
                .toList();
        return table(
                "Setting | Value, or by rulebook: " + String.join(", ", Rulebook.NAMES) + " | Meaning",
                Arrays.stream(Setting.values())
                        .filter(setting -> setting != Setting.RULEBOOK)
                        .map(setting -> code(setting.key()) + " | " + values(setting, rulebooks) + " | "
                                + setting.description()));
    }

    private static String values(Setting setting, List<Settings> rulebooks) {
        List<String> values = rulebooks.stream()
                .map(settings -> settings.text(setting).isEmpty() ? "empty" : code(settings.text(setting)))
                .toList();
        return values.stream().distinct().count() == 1 ? values.get(0) : String.join(", ", values);
    }

    private static String sheets() {
        return Arrays.stream(Sheet.values())
                .map(sheet -> table(
                        sheet.fileName() + " | Holds",
                        sheet.columns().stream().map(column -> name(column) + " | " + meaning(column))))
                .collect(Collectors.joining("\n"));
    }

    private static String actions() {
        return table(
                "Action | Does | Columns",
                Schema.get().actions().stream()
                        .map(action -> code(action.name()) + " | " + action.description() + " | " + columns(action)));
    }

    private static String columns(Action action) {
        for (Sheet sheet : Sheet.values()) {
            if (sheet.action() == action) {
                List<Field> more = action.fields().stream()
                        .filter(field -> sheet.columns().stream()
                                .noneMatch(column -> column.name().equals(field.name())))
                        .toList();
                return "Those of " + sheet.fileName() + (columns(more).isEmpty() ? "" : ", and " + columns(more));
            }
        }
        return columns(action.fields());
    }

    private static String columns(List<Field> fields) {
        return fields.stream()
                .filter(field -> field.required() || !field.name().equals("id"))
                .map(field -> name(field) + (meaning(field).isEmpty() ? "" : " (" + meaning(field) + ")"))
                .collect(Collectors.joining(", "));
    }

    private static String meaning(Field field) {
        String choices = field.type() == FieldType.COUNT_OR_ALL
                ? "A number, or `all`"
                : field.choices().stream().map(FilesPageTests::code).collect(Collectors.joining(", "));
        return Stream.of(choices, field.type() == FieldType.SET ? "Any, joined by a vertical bar" : field.description())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(". "));
    }

    private static String name(Field field) {
        return field.required() ? "**" + code(field.name()) + "**" : code(field.name());
    }

    private static String code(String text) {
        return "`" + text + "`";
    }

    private static String table(String header, Stream<String> rows) {
        String rule = header.replaceAll("[^|]+", "---");
        return "| " + header + " |\n|" + rule + "|\n"
                + rows.map(row -> "| " + row + " |\n").collect(Collectors.joining());
    }
}
