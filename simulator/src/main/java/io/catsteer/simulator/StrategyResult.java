package io.catsteer.simulator;

/**
 * How one strategy did. Times are in seconds, and a figure that does not apply is NaN.
 *
 * @param mean of the response times of the requests that were answered
 * @param lost the part of the requests that were refused, or went to a failed site or nowhere
 * @param overloaded the largest part of the time that a site was overloaded while another had room
 * @param settling the time from the event, or else the start, until it stayed near the optimum
 * @param updatesPerMinute for each ingress, in the second half of the run
 */
public record StrategyResult(
    Strategy strategy,
    double mean,
    double p99,
    double lost,
    double overloaded,
    double settling,
    double updatesPerMinute) {}
