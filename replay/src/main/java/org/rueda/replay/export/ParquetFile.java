package org.rueda.replay.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.airlift.compress.snappy.SnappyCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputCompressor;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/**
 * A table in Parquet. It uses the library's column and file writers, and not its ParquetWriter, which needs Hadoop.
 * Only the present row group is in memory.
 */
final class ParquetFile implements TableFile {
    private static final int GROUP_ROWS = 100_000;
    private static final int GROUP_BYTES = 8 << 20;
    private static final int ROWS_BETWEEN_CHECKS = 64;
    private static final int DECIMAL_BYTES = 16;

    /** Small pages, since a hundred tables are open at once. */
    private static final ParquetProperties PROPERTIES = ParquetProperties.builder()
            .withPageSize(128 << 10)
            .withDictionaryPageSize(128 << 10)
            .withPageRowCountLimit(GROUP_ROWS)
            .build();

    private static final class RowGroup {
        final ColumnChunkPageWriteStore pages;
        final ColumnWriteStore store;
        final List<ColumnWriter> columns;
        int rows;

        RowGroup(MessageType schema) {
            pages = new ColumnChunkPageWriteStore(
                    new Snappy(), schema, PROPERTIES.getAllocator(), PROPERTIES.getColumnIndexTruncateLength());
            store = PROPERTIES.newColumnWriteStore(schema, pages);
            columns = schema.getColumns().stream().map(store::getColumnWriter).toList();
        }
    }

    private final Table table;
    private final MessageType schema;
    private final ParquetFileWriter file;
    private @Nullable RowGroup group;

    ParquetFile(Path path, Table table) throws IOException {
        this.table = table;
        schema = new MessageType(
                "rueda", table.columns().stream().map(ParquetFile::type).toList());
        file = new ParquetFileWriter(
                new LocalOutputFile(path),
                schema,
                ParquetFileWriter.Mode.CREATE,
                GROUP_BYTES,
                0,
                PROPERTIES.getColumnIndexTruncateLength(),
                PROPERTIES.getStatisticsTruncateLength(),
                PROPERTIES.getPageWriteChecksumEnabled());
        file.start();
    }

    @Override
    public void add(@Nullable Cell[] cells) throws IOException {
        RowGroup open = group == null ? new RowGroup(schema) : group;
        group = open;
        for (int i = 0; i < cells.length; i++) {
            Cell cell = cells[i];
            if (cell == null) {
                open.columns.get(i).writeNull(0, 0);
            } else {
                write(open.columns.get(i), table.columns().get(i).type(), cell);
            }
        }
        open.store.endRecord();
        if (++open.rows == GROUP_ROWS
                || (open.rows % ROWS_BETWEEN_CHECKS == 0 && open.store.getBufferedSize() >= GROUP_BYTES)) {
            endGroup();
        }
    }

    @Override
    public void finish() throws IOException {
        endGroup();
        file.end(Map.of());
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private void endGroup() throws IOException {
        if (group != null) {
            file.startBlock(group.rows);
            group.store.flush();
            group.pages.flushToFileWriter(file);
            file.endBlock();
            group.store.close();
            group.pages.close();
            group = null;
        }
    }

    private static Type type(Column column) {
        Types.PrimitiveBuilder<?> type = switch (column.type()) {
            case TEXT -> Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
            case WHOLE -> Types.optional(PrimitiveTypeName.INT64);
            case DECIMAL ->
                Types.optional(PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY)
                        .length(DECIMAL_BYTES)
                        .as(LogicalTypeAnnotation.decimalType(ColumnType.SCALE, ColumnType.PRECISION));
            case DATE -> Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.dateType());
            case TIME ->
                Types.optional(PrimitiveTypeName.INT64)
                        .as(LogicalTypeAnnotation.timestampType(false, LogicalTypeAnnotation.TimeUnit.NANOS));
        };
        return (Type) type.named(column.name());
    }

    private static void write(ColumnWriter column, ColumnType type, Cell cell) {
        switch (type) {
            case TEXT -> column.write(Binary.fromConstantByteArray(((String) cell.shown()).getBytes(UTF_8)), 0, 1);
            case DECIMAL -> column.write(decimal((BigDecimal) cell.shown()), 0, 1);
            case DATE -> column.write((int) cell.count(), 0, 1);
            case WHOLE, TIME -> column.write(cell.count(), 0, 1);
        }
    }

    /** Big-endian, in two's complement. */
    private static Binary decimal(BigDecimal number) {
        byte[] digits = number.setScale(ColumnType.SCALE).unscaledValue().toByteArray();
        byte[] bytes = new byte[DECIMAL_BYTES];
        Arrays.fill(bytes, number.signum() < 0 ? (byte) -1 : 0);
        System.arraycopy(digits, 0, bytes, DECIMAL_BYTES - digits.length, digits.length);
        return Binary.fromConstantByteArray(bytes);
    }

    /** In plain Java, so that no native library is shipped or unpacked. */
    private static final class Snappy implements BytesInputCompressor {
        private final SnappyCompressor snappy = new SnappyCompressor();

        @Override
        public BytesInput compress(BytesInput page) throws IOException {
            ByteArrayOutputStream plain = new ByteArrayOutputStream((int) page.size());
            page.writeAllTo(plain);
            byte[] packed = new byte[snappy.maxCompressedLength(plain.size())];
            return BytesInput.from(
                    packed, 0, snappy.compress(plain.toByteArray(), 0, plain.size(), packed, 0, packed.length));
        }

        @Override
        public CompressionCodecName getCodecName() {
            return CompressionCodecName.SNAPPY;
        }

        @Override
        public void release() {}
    }
}
