package org.recourse.importer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.recourse.model.Decision;
import org.recourse.model.Expr;
import org.recourse.model.Expressions;
import org.recourse.model.Goal;
import org.recourse.model.Model;
import org.recourse.model.Rational;
import org.recourse.model.Variable;
import org.recourse.network.Node;
import org.recourse.text.Limit;
import org.recourse.text.Source;
import org.recourse.text.Tokens;

/**
 * Makes a model of a stochastic satisfiability problem (Littman, Majercik and Pitassi 2001): the
 * probability of a conjunction of clauses is maximised. Variable 7 is named {@code x7}, and is 1
 * when true. Only the variables that the file names exist, whatever number it declares.
 */
final class SdimacsImporter {
  private static final Limit SIZE = new Limit(20_000_000, 500, "variables, literals and clauses");
  private static final List<String> STATES = List.of("0", "1");

  private final Source source;
  private final Tokens tokens;
  private final Expressions expressions = new Expressions();
  private final ImportedNetwork imported = new ImportedNetwork();
  private final Map<Integer, Variable> variables = new HashMap<>();
  private final List<Variable> prefix = new ArrayList<>();

  /** The variables without a quantifier, which by convention are the first decisions. */
  private final List<Variable> free = new ArrayList<>();

  private int declared;

  SdimacsImporter(Source source) {
    this.source = source;
    tokens = new Tokens(source, Tokens.Comments.C_LINES, "");
  }

  Model model(Consumer<String> warnings) {
    int header = tokens.offset();
    if (!tokens.accept("p") || !tokens.accept("cnf")) {
      throw tokens.expected("the line 'p cnf VARIABLES CLAUSES'");
    }
    declared = tokens.count("the number of variables", Integer.MAX_VALUE);
    int announced = tokens.count("the number of clauses", Integer.MAX_VALUE);
    readPrefix();
    List<Expr> clauses = new ArrayList<>();
    // Some collections end a file with a line that holds a percent sign.
    while (!tokens.atEnd() && !tokens.at('%')) {
      clauses.add(clause());
    }
    String counts =
        "the header announces " + announced + " clauses, but there are " + clauses.size();
    if (clauses.size() < announced) {
      throw source.error(header, counts + "; is the file cut short?");
    }
    if (clauses.size() > announced) {
      warnings.accept(source.remark(header, counts));
    }
    free.addAll(prefix);
    Goal goal = new Goal(true, Goal.Measure.PROBABILITY, expressions.and(clauses), 0);
    return new Model(free, List.of(), imported.network(), List.of(), List.of(), goal);
  }

  private void readPrefix() {
    while (true) {
      if (tokens.at("a")) {
        throw tokens.error(tokens.offset(), "universal variables ('a' lines) are not supported");
      }
      boolean random = tokens.accept("r");
      if (!random && !tokens.accept("e")) {
        return;
      }
      double[] table = random ? odds() : new double[0];
      for (int offset = tokens.offset(), number = variable(); number != 0; ) {
        Variable variable =
            random ? imported.add(new Node("x" + number, STATES), null, table) : decision(number);
        if (variables.put(number, variable) != null) {
          throw tokens.error(offset, "variable " + number + " is quantified twice");
        }
        prefix.add(variable);
        offset = tokens.offset();
        number = variable();
      }
    }
  }

  /** Reads the probability of true, and gives those of false and true. */
  private double[] odds() {
    int offset = tokens.offset();
    double probability = tokens.number();
    if (probability < 0 || probability > 1) {
      throw tokens.error(offset, "a probability lies between 0 and 1");
    }
    Rational complement = Rational.ONE.subtract(Rational.ofDecimal(probability));
    return new double[] {complement.doubleValue(), probability};
  }

  private Expr clause() {
    List<Expr> literals = new ArrayList<>();
    for (int literal = literal(); literal != 0; literal = literal()) {
      Variable variable = variables.get(Math.abs(literal));
      if (variable == null) {
        variable = decision(Math.abs(literal));
        variables.put(Math.abs(literal), variable);
        free.add(variable);
      }
      Expr positive = expressions.variable(variable);
      literals.add(literal > 0 ? positive : expressions.not(positive));
    }
    return expressions.or(literals);
  }

  private int variable() {
    int offset = tokens.offset();
    int literal = literal();
    if (literal < 0) {
      throw tokens.error(offset, "a quantified variable has no sign; is a 0 missing before it?");
    }
    return literal;
  }

  private int literal() {
    int offset = tokens.offset();
    if (SIZE.isPassedBy(variables.size() + expressions.size())) {
      throw tokens.error(offset, SIZE.passed("the problem"));
    }
    // Some files lack the line break between two quantifiers, as in "3 0r 0.5 7 0".
    if (tokens.at("0r") || tokens.at("0e") || tokens.at("0a")) {
      tokens.moveTo(offset + 1);
      return 0;
    }
    int literal = tokens.integer("a variable, or 0 to end the list");
    if (Math.abs(literal) > declared) {
      throw tokens.error(offset, "the header declares only " + declared + " variables");
    }
    return literal;
  }

  private static Decision decision(int number) {
    return Decision.integer("x" + number, 0, 1);
  }
}
