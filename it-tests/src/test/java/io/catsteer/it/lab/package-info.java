/** A network of real routers in namespaces, with its tests and the command that shows it. */
package io.catsteer.it.lab;
