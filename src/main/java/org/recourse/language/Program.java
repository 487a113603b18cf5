package org.recourse.language;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The statements of a model, as they are written. */
final class Program {
  final Map<String, Declaration> declarations = new LinkedHashMap<>();
  final List<Term> constraints = new ArrayList<>();
  @Nullable Declaration stages;
  @Nullable Term network;
  Term.@Nullable Name reduction;
  @Nullable Term scenarios;
  boolean hasGoal;
  boolean maximize;

  /** Absent under {@code solve}. */
  @Nullable Term objective;

  private final Places places;

  Program(Places places) {
    this.places = places;
  }

  void declare(Declaration declaration, Declaration.Kind kind, Term.Name name) {
    declaration.kind = kind;
    declaration.name = name.name();
    declaration.at = name.at();
    Declaration first = declarations.putIfAbsent(name.name(), declaration);
    if (first != null) {
      throw new Mistake(
          name.at(), "'" + name.name() + "' is already declared on line " + places.line(first.at));
    }
    if (kind == Declaration.Kind.STAGES) {
      if (stages != null) {
        throw new Mistake(name.at(), "only one range counts time, and '" + stages.name + "' does");
      }
      stages = declaration;
    }
  }

  void network(Term file) {
    if (network != null) {
      throw new Mistake(file.at(), "a model has one network, and this is the second");
    }
    network = file;
  }

  void scenario(Term.Name method, @Nullable Term count) {
    if (reduction != null) {
      throw new Mistake(method.at(), "a model has one scenario statement, and this is the second");
    }
    reduction = method;
    scenarios = count;
  }

  void goal(int at, boolean maximizing, @Nullable Term term) {
    if (hasGoal) {
      throw new Mistake(at, "a model has one maximize, minimize or solve, and this is the second");
    }
    hasGoal = true;
    maximize = maximizing;
    objective = term;
  }
}
