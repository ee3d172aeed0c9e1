/** Tests that hold the manual, the examples and the monitoring files to the product. */
package io.catsteer.it.docs;
