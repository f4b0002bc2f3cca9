package org.rueda.input;

/** Whether the day or the month comes first in a date that ends with its year. */
public enum DateOrder {
    DMY,
    MDY
}
