package org.recourse.constraint;

/**
 * Ties the domain of a node to those of its arguments. It removes no value that a solution uses,
 * and once the arguments are fixed it fixes the node. Its own changes wake it too, so one call need
 * not reach a fixpoint.
 */
abstract class Propagator {
  private final Agenda agenda;
  private final int id;

  Propagator(Store store) {
    this.agenda = store.agenda;
    this.id = store.nextId();
  }

  /** Narrows the domains; false if the constraint cannot hold. */
  abstract boolean propagate();

  /** Whether it should wait until the cheap propagators are done. */
  boolean isCostly() {
    return false;
  }

  final void wakeOnBounds(Domain... domains) {
    for (Domain domain : domains) {
      domain.subscribe(id, false);
    }
  }

  final void wakeOnAnyChange(Domain... domains) {
    for (Domain domain : domains) {
      domain.subscribe(id, true);
    }
  }

  /** Says that the constraint holds whatever happens below this point, and returns true. */
  final boolean entailed() {
    agenda.sleep(id);
    return true;
  }
}
