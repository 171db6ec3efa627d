/**
 * Serves the HTTP API and the search page. Start a {@link org.earmark.webapp.WebServer} with {@link
 * org.earmark.webapp.ServerOptions}; by default it listens only on loopback. The resource {@code
 * openapi.json} describes the routes, and the resource folder {@code page} holds the page's
 * JavaScript and CSS. The deprecated classes here forward to the exports in the {@code search}
 * module.
 */
package org.earmark.webapp;
