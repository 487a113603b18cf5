/**
 * The differential soak. A random model is drawn as text together with its meaning, so the oracle
 * shares nothing with the reader or the engines but the class of fractions.
 */
package org.recourse.bench.soak;
