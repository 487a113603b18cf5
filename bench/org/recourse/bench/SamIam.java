package org.recourse.bench;

import java.io.File;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.recourse.network.Network;
import org.recourse.network.Node;

/**
 * A join tree of SamIam, which is no dependency of this project and so is reached by reflection.
 */
final class SamIam implements Reasoner {
  /** Its two usual algorithms: Shenoy-Shafer, which is its default, and Hugin. */
  static final List<String> ALGORITHMS = List.of("SS", "Hugin");

  private final ClassLoader jar;
  private final Object network;
  private final Object generator;
  private final Object evidence;
  private final List<Object> variables = new ArrayList<>();
  private final Method forget;
  private final Method manufacture;
  private final Method detach;
  private final Method instance;
  private final Method observe;
  private final Method unobserve;
  private final Method conditional;
  private final Method entry;
  private Object engine;

  /** Loads a Hugin file, of which {@code same} is Recourse's reading. */
  SamIam(ClassLoader jar, String algorithm, Path file, Network same)
      throws ReflectiveOperationException {
    this.jar = jar;
    Class<?> variable = type("FiniteVariable");
    network =
        type("io.NetworkIO").getMethod("readHuginNet", File.class).invoke(null, file.toFile());
    generator = type("inference." + algorithm + "EngineGenerator").getConstructor().newInstance();
    evidence = type("BeliefNetwork").getMethod("getEvidenceController").invoke(network);
    for (Node node : same.nodes()) {
      variables.add(
          type("BeliefNetwork").getMethod("forID", String.class).invoke(network, node.name()));
    }
    forget = generator.getClass().getMethod("killState", type("io.PropertySuperintendent"));
    manufacture = type("Dynamator").getMethod("manufactureInferenceEngine", type("BeliefNetwork"));
    detach =
        type("EvidenceController")
            .getMethod("removePriorityEvidenceChangeListener", type("EvidenceChangeListener"));
    instance = variable.getMethod("instance", int.class);
    observe = type("EvidenceController").getMethod("observe", variable, Object.class);
    unobserve = type("EvidenceController").getMethod("unobserve", variable);
    conditional = type("InferenceEngine").getMethod("conditional", variable);
    entry = type("Table").getMethod("getCP", int.class);
  }

  @Override
  public void compileAndAnswerAll() {
    if (engine != null) {
      call(detach, evidence, engine);
    }
    call(forget, generator, network);
    engine = call(manufacture, generator, network);
    for (Object variable : variables) {
      call(conditional, engine, variable);
    }
  }

  @Override
  public void commit(int node, int state) {
    call(observe, evidence, variables.get(node), call(instance, variables.get(node), state));
  }

  @Override
  public void retract(int node) {
    call(unobserve, evidence, variables.get(node));
  }

  @Override
  public double ask(int node) {
    return (Double) call(entry, call(conditional, engine, variables.get(node)), 0);
  }

  private Class<?> type(String name) throws ClassNotFoundException {
    return jar.loadClass("edu.ucla.belief." + name);
  }

  private static Object call(Method method, Object target, Object... arguments) {
    try {
      return method.invoke(target, arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("SamIam failed in " + method.getName(), e);
    }
  }
}
