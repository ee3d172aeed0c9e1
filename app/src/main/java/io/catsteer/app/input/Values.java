package io.catsteer.app.input;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.net.HostAndPort;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.DataPlane;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.math.BigDecimal;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Function;

/** Parsers of single values. Each refuses with the cause alone; the caller knows the place. */
public final class Values {
  public static final long MAX_U32 = 0xFFFF_FFFFL;

  private static final int LONGEST_NAME = 255;

  /** Enough for every digit of a double, as some tools write them. */
  private static final int LONGEST_NUMBER = 1100;

  private Values() {}

  /** A name goes into a Policy Name sub-TLV, URLs and logs. */
  public static String name(String text) {
    checkArgument(!text.isBlank(), "a name cannot be empty");
    checkArgument(
        text.getBytes(UTF_8).length <= LONGEST_NAME, "a name has at most %s octets", LONGEST_NAME);
    checkArgument(
        text.chars().noneMatch(Character::isISOControl), "a name cannot hold control characters");
    return text.strip();
  }

  public static boolean bool(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0" -> false;
      default -> throw new IllegalArgumentException("expected true or false");
    };
  }

  public static <E extends Enum<E>> Function<String, E> keyword(Class<E> type) {
    return text -> Keywords.parse(type, text);
  }

  public static Function<String, Long> whole(long least, long most) {
    return text -> {
      BigDecimal number = number(text);
      checkArgument(
          number.compareTo(BigDecimal.valueOf(least)) >= 0
              && number.compareTo(BigDecimal.valueOf(most)) <= 0,
          "out of range: must be from %s to %s",
          least,
          most);
      checkArgument(number.stripTrailingZeros().scale() <= 0, "expected a whole number");
      return number.longValue();
    };
  }

  public static Function<String, Integer> integer(int least, int most) {
    return whole(least, most).andThen(Long::intValue);
  }

  public static Function<String, Double> decimal(double least, double most) {
    return text -> {
      double number = number(text).doubleValue();
      checkArgument(
          number >= least && number <= most,
          "out of range: must be from %s to %s",
          BigDecimal.valueOf(least).stripTrailingZeros().toPlainString(),
          BigDecimal.valueOf(most).stripTrailingZeros().toPlainString());
      return number;
    };
  }

  /** Reads {@code 0.05} or {@code 5%}. */
  public static double fraction(String text) {
    return text.strip().endsWith("%")
        ? decimal(0, 100).apply(text.strip().replaceFirst("%$", "")) / 100
        : decimal(0, 1).apply(text);
  }

  private static BigDecimal number(String text) {
    String digits = text.strip();
    checkArgument(digits.length() <= LONGEST_NUMBER, "the number is too long");
    try {
      return digits.startsWith("0x")
          ? BigDecimal.valueOf(Long.parseLong(digits.substring(2), 16))
          : new BigDecimal(digits);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("expected a number", e);
    }
  }

  public static Function<String, Duration> time(String least, String most) {
    return text -> {
      Duration time = Units.duration(text);
      checkArgument(
          time.compareTo(Units.duration(least)) >= 0 && time.compareTo(Units.duration(most)) <= 0,
          "out of range: must be from %s to %s",
          least,
          most);
      return time;
    };
  }

  public static long color(String text) {
    checkArgument(number(text).signum() != 0, "a color cannot be zero");
    return whole(1, MAX_U32).apply(text);
  }

  /** Reads an AS number, plain or with a dot (RFC 5396). */
  public static long asNumber(String text) {
    String[] halves = text.strip().replaceFirst("^(?i)AS ?", "").split("\\.", -1);
    checkArgument(halves.length <= 2, "expected an AS number, such as 65000 or 1.10");
    long number =
        halves.length == 1
            ? whole(1, MAX_U32).apply(halves[0])
            : whole(0, 0xFFFF).apply(halves[0]) << 16 | whole(0, 0xFFFF).apply(halves[1]);
    checkArgument(number != 0, "AS 0 is reserved (RFC 7607)");
    return number;
  }

  public static IpAddress address(String text) {
    return IpAddress.parse(text.strip());
  }

  /** Reads an address that traffic is steered to. All zeros is the null endpoint. */
  public static IpAddress destination(String text) {
    IpAddress address = address(text);
    checkArgument(!address.isMulticastOrBroadcast(), "must be a unicast or anycast address");
    return address;
  }

  public static IpAddress routerId(String text) {
    IpAddress id = address(text);
    checkArgument(!id.isIpv6() && !id.isUnspecified(), "expected an IPv4 address, not all zeros");
    return id;
  }

  /** Reads {@code 127.0.0.1:179} or {@code [::1]:179}. No name is looked up. */
  public static Function<String, InetSocketAddress> socket(int defaultPort) {
    return text -> {
      HostAndPort parts;
      try {
        parts = HostAndPort.fromString(text.strip());
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("expected ADDRESS:PORT, with a port up to 65535", e);
      }
      checkArgument(
          !parts.getHost().matches("\\d*"),
          "expected ADDRESS:PORT, such as \"127.0.0.1:%s\"",
          defaultPort);
      String host = parts.getHost().equalsIgnoreCase("localhost") ? "127.0.0.1" : parts.getHost();
      return new InetSocketAddress(
          address(host).toInetAddress(), parts.getPortOrDefault(defaultPort));
    };
  }

  public static MplsLabel label(String text) {
    return MplsLabel.of(integer(MplsLabel.FIRST_UNRESERVED, MplsLabel.MAX).apply(text));
  }

  public static Srv6Sid srv6Sid(String text) {
    Srv6Sid sid = srv6SidOrZero(text);
    checkArgument(!sid.address().isUnspecified(), "a SID cannot be all zeros");
    return sid;
  }

  /** Also takes {@code ::}, which leaves the value to the headend (RFC 9831 §2.7). */
  public static Srv6Sid srv6SidOrZero(String text) {
    checkArgument(text.contains(":"), "expected an SRv6 SID, which is an IPv6 address");
    return new Srv6Sid(destination(text), null);
  }

  /** Reads a label or an SRv6 SID, whichever it looks like. */
  public static Sid sid(String text) {
    return text.contains(":") ? srv6Sid(text) : label(text);
  }

  public static Function<String, Sid> sid(DataPlane plane) {
    return text -> {
      checkArgument(
          plane == DataPlane.SRV6 || !text.contains(":"),
          "expected a label, since the data plane is mpls");
      return plane == DataPlane.SRV6 ? srv6Sid(text) : label(text);
    };
  }

  public static Function<String, CatsId> catsId(DataPlane plane) {
    return text -> {
      checkArgument(
          plane == DataPlane.SRV6 || !text.contains(":"),
          "with mpls an ID has 4 octets: give a number, and put the IPv6 address in `address`");
      CatsId id = CatsId.parse(text.strip(), plane);
      checkArgument(!id.isZero(), "an ID cannot be zero");
      return id;
    };
  }
}
