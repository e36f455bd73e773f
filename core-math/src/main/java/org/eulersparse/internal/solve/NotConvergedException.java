package org.eulersparse.internal.solve;

/** A solve that did not reach its tolerance. The message is a whole sentence for the user. */
public final class NotConvergedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NotConvergedException(String message) {
    super(message);
  }
}
