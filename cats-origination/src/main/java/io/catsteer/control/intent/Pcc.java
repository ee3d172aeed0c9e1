package io.catsteer.control.intent;

import io.catsteer.srpolicy.model.IpAddress;

/** A headend's end of a PCEP session. */
public record Pcc(IpAddress address) {}
