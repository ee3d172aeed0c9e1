/** Tests of the web page, in headless Chromium. */
package io.catsteer.it.web;
