/** Tests against other implementations, and the fixtures that start those in containers. */
package io.catsteer.it.interop;
