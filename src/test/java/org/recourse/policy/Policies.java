package org.recourse.policy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.stream.IntStream;
import org.recourse.policy.Policy.Kind;
import org.recourse.policy.Policy.Step;

/** Policies for tests: to and from text, and with faults. */
final class Policies {
  private Policies() {}

  static String text(Policy policy) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      PolicyFile.write(policy, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString(StandardCharsets.UTF_8);
  }

  static Policy parse(String text) {
    return parse(text.getBytes(StandardCharsets.UTF_8));
  }

  static Policy parse(byte[] bytes) {
    try {
      return PolicyReader.read("p.json", new ByteArrayInputStream(bytes), 1 << 24);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A copy in which some branches are called impossible and some values are one too high. */
  static Policy damaged(Policy policy, long seed) {
    Random random = new Random(seed);
    PolicyBuilder builder = new PolicyBuilder(policy.steps());
    int[] copies = new int[policy.size()];
    for (int node = 0; node < copies.length; node++) {
      int original = node;
      int position = policy.position(node);
      Step step = policy.steps().get(position);
      if (step.kind() == Kind.OBSERVATION) {
        int[] successors =
            IntStream.range(0, step.outcomes().size())
                .map(
                    i ->
                        random.nextInt(8) == 0
                            ? Policy.IMPOSSIBLE
                            : copies[policy.after(original, i)])
                .toArray();
        copies[node] = builder.observe(position, successors);
      } else {
        int next = policy.next(node) == Policy.END ? Policy.END : copies[policy.next(node)];
        copies[node] =
            builder.decide(position, policy.integer(node) + random.nextInt(11) / 10, next);
      }
    }
    return builder.build(copies.length == 0 ? Policy.END : copies[policy.root()]);
  }
}
