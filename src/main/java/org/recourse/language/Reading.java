package org.recourse.language;

import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.recourse.model.Model;
import org.recourse.model.Reduction;

/**
 * What a model's text says.
 *
 * @param reduction what its {@code scenario} statement asks for, if it has one
 * @param stages the stage of each staged variable, by the variable's name
 */
public record Reading(Model model, @Nullable Reduction reduction, Map<String, Long> stages)
    implements Serializable {}
