package io.cutpoint.internal.scan;

import java.util.List;

/**
 * Some of the kept rows.
 *
 * @param cells the rows' outcomes, and then their slots in each column
 * @param figures the responses unless the target is binary, any offsets, any weights, and for
 *     groups their first two figures
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record RowChunk(int size, byte[] cells, List<double[]> figures) {}
