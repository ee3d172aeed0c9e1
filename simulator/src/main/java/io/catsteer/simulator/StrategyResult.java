package io.catsteer.simulator;

/**
 * How one strategy did.
 *
 * @param mean of the response times of the requests that were answered
 * @param lost the part of the requests that went to a failed site, or nowhere
 * @param updatesPerMinute for each ingress
 */
public record StrategyResult(
    Strategy strategy, double mean, double p99, double lost, double updatesPerMinute) {}
