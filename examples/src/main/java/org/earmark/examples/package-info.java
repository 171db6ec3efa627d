/**
 * Example code that uses Earmark as a library. {@code OwnIndex} adds speech to an application's own
 * Lucene index, and combines a spoken query with ordinary ones. The build compiles and tests it, so
 * it stays in step with the API.
 */
package org.earmark.examples;
