package io.catsteer.app.input.config;

import io.catsteer.app.input.Json;
import io.catsteer.app.input.Values;
import java.math.BigDecimal;

/**
 * {@code reload.max-withdraw}: how much one reload may take away unless it is forced.
 *
 * @param most a number of routes, or a fraction of them
 */
public record WithdrawLimit(double most, boolean isFraction) {
  static WithdrawLimit parse(String text) {
    return text.strip().endsWith("%")
        ? new WithdrawLimit(Values.fraction(text), true)
        : new WithdrawLimit(Values.integer(0, Integer.MAX_VALUE).apply(text), false);
  }

  public boolean allows(int withdrawn, int of) {
    return withdrawn <= (isFraction ? most * of : most);
  }

  @Override
  public String toString() {
    return BigDecimal.valueOf(Json.rounded(isFraction ? 100 * most : most))
            .stripTrailingZeros()
            .toPlainString()
        + (isFraction ? "%" : "");
  }
}
