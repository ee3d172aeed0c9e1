package io.catsteer.it.bench;

/**
 * One piece of work by a fresh process.
 *
 * @param megabytes its peak resident memory
 */
record Timing(double seconds, double sinceLaunch, double megabytes) {}
