/** The HTTP API and the search page, on loopback. {@code docs/http-api.md} lists the routes. */
package org.earmark.webapp;
