package io.catsteer.app.input.config;

import io.catsteer.bgp.UnicastRoute;
import io.catsteer.control.intent.Service;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A service, with what its entry says beyond the steering itself.
 *
 * @param route the colored route that steers traffic onto its policies
 * @param scrapes by instance
 * @param traffic the scrapes of what enters, by headend
 */
public record ServiceEntry(
    Service service,
    @Nullable UnicastRoute route,
    Map<String, Scrape> scrapes,
    Map<String, Scrape> traffic) {}
