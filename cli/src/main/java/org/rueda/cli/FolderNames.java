package org.rueda.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A folder's name for each agent, which stays inside its parent and is no other agent's, on any file system. */
final class FolderNames {
    private FolderNames() {}

    /** Agents come in the order admitted, so that a later one never changes an earlier one's folder. */
    static Map<String, String> of(List<String> agents) {
        Map<String, String> names = new LinkedHashMap<>();
        Map<String, Integer> taken = new HashMap<>();
        for (String agent : agents) {
            String name = escaped(agent);
            // Some file systems ignore letter case.
            int count = taken.merge(name.toLowerCase(Locale.ROOT), 1, Integer::sum);
            names.put(agent, count == 1 ? name : name + "~" + count);
        }
        return names;
    }

    private static String escaped(String agent) {
        StringBuilder name = new StringBuilder();
        for (byte b : agent.getBytes(UTF_8)) {
            boolean plain = b > 0 && (Character.isLetterOrDigit(b) || b == '-' || b == '_');
            name.append(plain ? String.valueOf((char) b) : "%%%02X".formatted(b));
        }
        return name.toString();
    }
}
