package io.catsteer.control;

/** One event that changed a service's paths at some headends. */
public record Change(long at, String service, String cause, int headends) {}
