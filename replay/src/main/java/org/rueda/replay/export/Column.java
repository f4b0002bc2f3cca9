package org.rueda.replay.export;

/** @param description empty if there is none */
record Column(String name, ColumnType type, String description) {}
