package io.catsteer.control;

import java.util.List;
import java.util.ArrayList;
import java.util.Map;
import java.util.HashMap;
import java.util.EnumMap;
import java.util.Set;
import java.util.HashSet;
import java.util.EnumSet;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import java.time.Duration;

/** A report and the time when it came. */
public record ReceivedReport(LoadReport report, long at, boolean expires) {
  public ReceivedReport(LoadReport report, long at) { this(report, at, true); }
}
