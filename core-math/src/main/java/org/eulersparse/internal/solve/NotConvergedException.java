package org.eulersparse.internal.solve;

/**
 * A solve that did not reach its tolerance. The message is one sentence for the user, who knows the
 * exception by its superclass.
 */
public final class NotConvergedException extends ArithmeticException {
  private static final long serialVersionUID = 1;

  public NotConvergedException(String message) {
    super(message);
  }
}
