package org.rueda.engine.risk.strategy;

/** Whose formula prices a written lot that stands alone. */
public enum NakedFormula {
    ROSARIO_670,
    MERVAL_3512,
    BYMA_3562
}
