/**
 * The HTTP API and the search page, on loopback, and the forms in which hits are handed on. The
 * resource {@code openapi.json} describes the routes.
 */
package org.earmark.webapp;
