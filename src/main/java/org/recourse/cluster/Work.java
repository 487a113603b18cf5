package org.recourse.cluster;

import java.io.Serializable;

/**
 * What an executor does with one input. It may be done twice, if an executor is lost, and should
 * end soon once its thread is interrupted. Inputs and results must be serializable.
 */
public interface Work<I, R> extends Serializable {
  R on(I input, Slot slot);
}
