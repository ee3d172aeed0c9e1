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

/** A way by which news of an instance comes. Each replaces only what it has said itself. */
public enum ReportSource { HTTP, SCRAPE,
  /** The routes of an egress router or an agent. */
  BGP }
