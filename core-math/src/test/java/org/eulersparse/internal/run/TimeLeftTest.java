package org.eulersparse.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import org.eulersparse.internal.run.TimeLeft.Work;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeLeftTest {
  @ParameterizedTest
  @CsvSource({
    "2, 2,",
    "10, 15, about 30 s left",
    "100, 100, about 5 min left",
    "3600, 5400, about 2.5 h left",
    "100, 600, about 14 min left"
  })
  void scalesTheTimeOfTheFirstOfFourEqualSteps(double first, double now, String words) {
    TimeLeft estimate = new TimeLeft();
    estimate.plan(Work.STEER, 4);
    assertThat(estimate.at(first)).isEmpty();
    estimate.finished(Work.STEER, first);
    assertThat(estimate.at(now).orElse(null)).isEqualTo(words);
  }

  @Test
  void saysNothingOnceThePlannedWorkIsDone() {
    TimeLeft estimate = new TimeLeft();
    estimate.plan(Work.MEASURE, 1);
    estimate.plan(Work.WRITE, 1);
    estimate.finished(Work.MEASURE, 100);
    assertThat(estimate.at(1000)).isPresent();
    estimate.finished(Work.MEASURE, 200);
    assertThat(estimate.at(200)).isEmpty();
  }
}
