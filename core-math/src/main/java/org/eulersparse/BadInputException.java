package org.eulersparse;

/** The input or the options cannot be used. The message names the cause and the place. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the error from a message meant for the user. */
  public BadInputException(String message) {
    super(message);
  }

  /** Creates the error from a message meant for the user and the failure behind it. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
