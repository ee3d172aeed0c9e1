/**
 * Holds the program to what the last release did. These tests know it only from outside, by its
 * command line and its HTTP API, so that they outlast any change to its classes.
 */
package io.catsteer.it.release;
