/** Tests of what users install: the launcher, the archive, the image and the libraries. */
package io.catsteer.it.install;
