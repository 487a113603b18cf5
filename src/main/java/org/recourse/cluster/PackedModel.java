package org.recourse.cluster;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.recourse.model.Model;

/** A model on its way to an executor, which therefore needs none of the model's files. */
public final class PackedModel implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Parcel parcel;

  public PackedModel(Model model) {
    // With arguments before their users, serialization does not recurse down a deep expression.
    List<Object> parts = new ArrayList<>(model.nodes());
    parts.add(model);
    parcel = Parcel.of(parts);
  }

  public Model unpack() {
    List<?> parts = (List<?>) parcel.unpack();
    return (Model) parts.get(parts.size() - 1);
  }
}
