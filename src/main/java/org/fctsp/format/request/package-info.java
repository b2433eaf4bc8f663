/** Requests in JSON. Start at {@code RequestReader} or {@code RequestWriter}. */
package org.fctsp.format.request;
