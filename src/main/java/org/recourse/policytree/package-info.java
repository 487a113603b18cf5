/**
 * The policy-tree engine: global chance constraints over a variable for each node of the policy
 * tree (Hnich et al. 2009), and chance constraints over a flow (Cire et al. 2012).
 */
@NullMarked
package org.recourse.policytree;

import org.jspecify.annotations.NullMarked;
