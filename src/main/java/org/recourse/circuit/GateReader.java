package org.recourse.circuit;

import org.recourse.text.Source;
import org.recourse.text.Tokens;

/** Reads an {@code .ac} file: a header, then the gates, each after its inputs. */
final class GateReader {
  private final Tokens tokens;
  private final LiteralMap literals;
  private final GateCircuit.Builder gates = new GateCircuit.Builder();

  GateReader(Source source, LiteralMap literals) {
    tokens = new Tokens(source, Tokens.Comments.C_LINES, "");
    this.literals = literals;
  }

  GateCircuit read() {
    if (!tokens.accept("nnf")) {
      throw tokens.expected("the header 'nnf' of a circuit");
    }
    int count = tokens.count("the number of gates", Integer.MAX_VALUE);
    tokens.count("the number of edges", Integer.MAX_VALUE);
    int offset = tokens.offset();
    int variables = tokens.count("the number of logic variables", Integer.MAX_VALUE);
    if (variables != literals.variables()) {
      throw tokens.error(
          offset,
          "the circuit has "
              + variables
              + " logic variables, but its literal map has "
              + literals.variables());
    }
    do {
      readGate();
    } while (gates.size() < count);
    if (!tokens.atEnd() || count == 0) {
      throw tokens.error(tokens.offset(), "there are more gates than the header's " + count);
    }
    return new GateCircuit(gates, literals);
  }

  private void readGate() {
    if (tokens.accept("L")) {
      int offset = tokens.offset();
      int signed = tokens.integer("a literal");
      if (signed == 0 || Math.abs(signed) > literals.variables()) {
        throw tokens.error(offset, "the literal map has no literal " + signed);
      }
      gates.input(LiteralMap.literal(signed)).gate(GateCircuit.LITERAL);
    } else if (tokens.accept("A") || tokens.accept('*')) {
      readInputs(GateCircuit.PRODUCT);
    } else if (tokens.accept('+')) {
      readInputs(GateCircuit.SUM);
    } else if (tokens.accept("O")) {
      tokens.integer("the variable that a sum splits on");
      readInputs(GateCircuit.SUM);
    } else {
      throw tokens.expected("a gate: L, A, O, * or +");
    }
  }

  private void readInputs(int kind) {
    for (int left = tokens.count("the number of inputs", Integer.MAX_VALUE); left > 0; left--) {
      int offset = tokens.offset();
      int input = tokens.count("the number of a gate", Integer.MAX_VALUE);
      if (input >= gates.size()) {
        throw tokens.error(offset, "gate " + gates.size() + " can only use earlier gates");
      }
      gates.input(input);
    }
    gates.gate(kind);
  }
}
