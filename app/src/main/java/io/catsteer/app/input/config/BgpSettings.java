package io.catsteer.app.input.config;

import io.catsteer.bgp.SpeakerConfig;

/**
 * The {@code bgp} block.
 *
 * @param ignoreUnknownSubTlvs whether, as a headend, we use a path with a sub-TLV we do not know
 */
public record BgpSettings(SpeakerConfig speaker, boolean ignoreUnknownSubTlvs) {}
