package io.catsteer.pcep;

import io.catsteer.srpolicy.model.IpAddress;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A configured PCC, as its PCE sees it.
 *
 * @param agreed what both ends offered; null unless a session is up
 * @param sessions how many have come up
 * @param errors how many PCErrs went either way
 * @param lastError the last of those, or why the last connection ended, in words
 */
public record PccStatus(
    IpAddress address,
    boolean connected,
    @Nullable Capabilities agreed,
    Duration uptime,
    long sessions,
    long errors,
    @Nullable String lastError) {}
