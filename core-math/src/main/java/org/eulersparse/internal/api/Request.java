package org.eulersparse.internal.api;

import java.util.function.Supplier;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.run.Option;
import org.eulersparse.internal.run.Options;
import org.jspecify.annotations.Nullable;

/** The options of a call to an API, who watches it, and how its caller writes options. */
public record Request(Options options, Monitor monitor, OptionSyntax syntax) {
  public static final Request DEFAULT =
      new Request(Options.DEFAULT, Monitor.NONE, OptionSyntax.JAVA);

  /** A copy with one option set; null restores its default. */
  public <T> Request with(Option<T> option, @Nullable T value) {
    return serve(() -> new Request(options.with(option, value), monitor, syntax));
  }

  /** A copy with one option set from its text. */
  public <T> Request withText(Option<T> option, String text) {
    return with(option, serve(() -> option.parse(text)));
  }

  Request with(Monitor watcher) {
    return new Request(options, watcher, syntax);
  }

  /** Does work for the caller, and words a refusal in the caller's syntax. */
  public <T> T serve(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException refusal) {
      String message = syntax.rewrite(String.valueOf(refusal.getMessage()));
      throw message.equals(refusal.getMessage())
          ? refusal
          : new BadInputException(message, refusal);
    }
  }
}
