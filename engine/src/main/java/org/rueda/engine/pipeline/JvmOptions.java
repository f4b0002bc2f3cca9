package org.rueda.engine.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What writing a journal needs of the JVM. The build copies the list here from {@code config/jvm.options}. */
public final class JvmOptions {
    private static final Pattern OPTION = Pattern.compile("(?m)^--add-(opens|exports)=(.+)/(.+)=ALL-UNNAMED");

    private JvmOptions() {}

    /** The options that this JVM was not given. */
    public static List<String> missing() {
        try (InputStream in = requireNonNull(JvmOptions.class.getResourceAsStream("jvm.options"))) {
            return OPTION.matcher(new String(in.readAllBytes(), UTF_8))
                    .results()
                    .filter(option -> !isInForce(option))
                    .map(MatchResult::group)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean isInForce(MatchResult option) {
        Module ours = JvmOptions.class.getModule();
        return ModuleLayer.boot()
                .findModule(option.group(2))
                .filter(module -> option.group(1).equals("opens")
                        ? module.isOpen(option.group(3), ours)
                        : module.isExported(option.group(3), ours))
                .isPresent();
    }
}
