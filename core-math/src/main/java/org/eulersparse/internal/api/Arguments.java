package org.eulersparse.internal.api;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.eulersparse.internal.run.Options;
import org.jspecify.annotations.Nullable;

/** The options of one job or question, and its lists by their declared names. */
public record Arguments(Options options, Map<String, IdList> lists) {
  /** For lists that bear their declared names, as those of an API do. */
  public static Arguments of(Options options, List<IdList> lists) {
    return new Arguments(options, lists.stream().collect(Collectors.toMap(IdList::name, l -> l)));
  }

  IdList get(ListInput input) {
    return Objects.requireNonNull(find(input), input.name());
  }

  @Nullable IdList find(ListInput input) {
    return lists.get(input.name());
  }
}
