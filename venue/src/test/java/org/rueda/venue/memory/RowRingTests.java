package org.rueda.venue.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class RowRingTests {
    @Test
    void rowsAgreeWithAPlainMapThroughAddsDropsAndSaves() throws IOException {
        int limit = 5000;
        Random random = new Random(7);
        RowRing rows = new RowRing(8, limit);
        TreeMap<Long, Long> plain = new TreeMap<>();
        for (int step = 0; step < 60; step++) {
            for (int i = random.nextInt(9000); i > 0; i--) {
                long row = rows.add();
                plain.put(row, random.nextLong());
                rows.buffer(row).putLong(rows.offset(row), plain.get(row));
            }
            assertThat(rows.end() - rows.first()).isBetween((long) Math.min(limit, plain.size()), 3L * 4096);
            if (step % 3 == 0) {
                rows.dropBefore(Math.max(0, rows.end() - random.nextInt(2) * random.nextInt(6000)));
            }
            if (step % 7 == 0) {
                ByteArrayOutputStream saved = new ByteArrayOutputStream();
                rows.save(new DataOutputStream(saved));
                rows = new RowRing(8, limit);
                rows.load(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
            }
            plain.headMap(rows.first()).clear();
            RowRing tuned = rows;
            assertThat(plain.keySet().stream()
                            .map(row -> tuned.buffer(row).getLong(tuned.offset(row)))
                            .toList())
                    .isEqualTo(List.copyOf(plain.values()));
        }
    }
}
