package org.eulersparse.internal.run;

import org.eulersparse.BadInputException;

/**
 * The choices that only random walks have.
 *
 * @param rates whether weights are the rates of a continuous-time chain
 * @param tolerance the relative error allowed in an answer
 */
public record WalkOptions(boolean rates, double tolerance) {
  public static final WalkOptions DEFAULT = new WalkOptions(false, 1e-8);

  public WalkOptions {
    if (!(tolerance >= 1e-13 && tolerance <= 0.1)) {
      throw new BadInputException(
          "--tolerance must lie between 1e-13 and 0.1, but is " + tolerance + ".");
    }
  }
}
